// Classic recursive functions: almost all of the work is calling and returning.

class Recursive {
    static fn fibonacci(I32: n) -> I32 {
        if (n < 2) { return n; }
        return Recursive.fibonacci(n - 1) + Recursive.fibonacci(n - 2);
    }

    static fn ackermann(I32: m, I32: n) -> I32 {
        if (m == 0) { return n + 1; }
        if (n == 0) { return Recursive.ackermann(m - 1, 1); }
        return Recursive.ackermann(m - 1, Recursive.ackermann(m, n - 1));
    }

    static fn takeuchi(I32: x, I32: y, I32: z) -> I32 {
        if (y >= x) { return z; }
        return Recursive.takeuchi(
            Recursive.takeuchi(x - 1, y, z),
            Recursive.takeuchi(y - 1, z, x),
            Recursive.takeuchi(z - 1, x, y));
    }

    static fn gcd(I32: a, I32: b) -> I32 {
        if (b == 0) { return a; }
        return Recursive.gcd(b, a % b);
    }

    // How many numbers from 1 to limit share no factor with n.
    static fn coprimes(I32: n, I32: limit) -> I32 {
        if (limit == 0) { return 0; }
        if (Recursive.gcd(n, limit) == 1) { return 1 + Recursive.coprimes(n, limit - 1); }
        return Recursive.coprimes(n, limit - 1);
    }
}

class Hanoi {
    I32: moves;
    I32: checksum;

    fn get_moves() -> I32 { return moves; }
    fn get_checksum() -> I32 { return checksum; }

    fn record(I32: from, I32: to) -> void {
        moves = moves + 1;
        checksum = checksum * 7 + from * 3 + to;
    }

    fn solve(I32: discs, I32: from, I32: to, I32: spare) -> void {
        if (discs > 0) {
            (solve(discs - 1, from, spare, to));
            (record(from, to));
            (solve(discs - 1, spare, to, from));
        }
    }
}

class Report {
    static fn line(Str: label, I32: value) -> void {
        (IO.out_string(label));
        (IO.out_i32(value));
        (IO.out_string("\n"));
    }
}

fn main() {
    I32: n;
    Hanoi: towers;
    n = IO.in_i32();
    (Report.line("fibonacci ", Recursive.fibonacci(n)));
    (Report.line("ackermann ", Recursive.ackermann(2, n * 8)));
    (Report.line("takeuchi ", Recursive.takeuchi(n * 3 / 4, n / 2, n / 4)));
    (Report.line("coprimes ", Recursive.coprimes(n * 100, n * 100)));
    towers = new Hanoi();
    (towers.solve(n * 2 / 3, 0, 2, 1));
    (Report.line("moves ", towers.get_moves()));
    (Report.line("checksum ", towers.get_checksum()));
}
