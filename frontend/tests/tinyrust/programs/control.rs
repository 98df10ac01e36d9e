fn main() {
    I32: n, steps;
    Bool: odd;
    n = IO.in_i32();
    while (n != 1 && !(steps >= 100)) {
        odd = n % 2 == 1 || n < -1;
        if (odd) n = 3 * n + 1;
        else if (n == 0) return;
        else n = n / 2;
        steps = steps + 1;
    }
    (IO.out_bool(odd));
}
