fn main() {
    I32: n;
    while (n < 10)
        (IO.out_i32(n));
        n = n + 1;
    }
    n = 0;
}
