// The guards of the unrolled loop fail, so the original loop runs, and stops in the same round as ever.

fn main() {
    Array I32: a;
    I32: i, n;
    n = IO.in_i32();    //< 30
    a = new I32[n];
    while (i < 2 * n) {
        a[i] = 100 / (n + 1 - i);    //! index out of range
        i = i + 1;
    }
}
