// The loop runs as far as it can before the check fails.

fn main() {
    Array I32: items;
    I32: i;
    items = new I32[IO.in_i32()]; //< 2
    while (i <= items.length()) {
        (IO.out_string("round\n"));
        items[i] = i; //! index out of range
        i = i + 1;
    }
    //> round
    //> round
    //> round
}
