class Tally {
    Array I32: marks;
    fn mark(I32: i) -> I32 {
        self.marks[i] = 1;
        retrun i;
    }
}

fn main() {
    Tally: tally;
    I32: n;
    let mut limit = 10;
    IO.out_i32(n);
    n = limit
    (IO.out_i32(n));
    (IO.out_i32(n);
    (IO.out_i32(n)));
    n++;
    --n;
    n *= n + 1;
    n == 2;
    if n > 0 { n = 0; }
    if (n > 0) && (n < 5) { n = 0; }
    if (n = 1) { n = 0; } elif (0 < n < 5) { n = 1; }; else { n = 2; }
    while (n <> 0 ) { n = n - 1; }
    while (n > 0 and True) { n = n - 1; }
    tally = new Tally;
    tally = Tally();
    n = IO::in_i32();
    n = "four".length();
}
