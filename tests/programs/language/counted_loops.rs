// Loops of every length around the point where the unrolled version takes over, in each direction and stride.

class Sums {
    static fn up(Array I32: a, I32: from, I32: to) -> I32 {
        I32: total;
        while (from < to) { total = total + a[from]; from = from + 1; }
        return total + from * 1000;
    }

    static fn down(Array I32: a, I32: from, I32: to) -> I32 {
        I32: total;
        while (from >= to) { total = total + a[from] - a[from - 1]; from = from - 1; }
        return total;
    }

    static fn strided(Array I32: a, I32: stride, I32: to) -> I32 {
        I32: i, total;
        while (i <= to) { total = total + a[i]; i = i + stride; }
        return total;
    }

    static fn column(Array I32: a, I32: width, I32: rows) -> I32 {
        I32: row, total;
        while (row < rows) { total = total + a[row * width + 1]; row = row + 1; }
        return total;
    }

    static fn rounds(I32: from, I32: to) -> I32 {
        I32: count;
        while (from < to) { count = count * 3 % 1000 + 1; from = from + 2; }
        return count;
    }
}

fn main() {
    Array I32: a;
    I32: n, i, wrong, last;
    n = IO.in_i32();    //< 40
    a = new I32[n];
    while (i < n) { a[i] = i; i = i + 1; }
    i = 1;
    while (i < n) {
        if (Sums.up(a, 1, i) != i * (i - 1) / 2 + i * 1000) wrong = wrong + 1;
        if (Sums.down(a, n - 1, i) != n - i) wrong = wrong + 1;
        last = (n - 1) / i;
        if (Sums.strided(a, i, n - 1) != i * last * (last + 1) / 2) wrong = wrong + 1;
        last = (n - 2) / i + 1;
        if (Sums.column(a, i, last) != i * last * (last - 1) / 2 + last) wrong = wrong + 1;
        i = i + 1;
    }
    (IO.out_i32(wrong));
    (IO.out_string("\n"));    //> 0
    (IO.out_bool(Sums.rounds(2147483646 - n, 2147483646) == Sums.rounds(0, n)));
    (IO.out_i32(Sums.rounds(2147483647, n - 2147483647)));
    (IO.out_string("\n"));    //> true0
}
