// Dynamic programming over two sequences: edit distance in two rows, and a common subsequence in a full table.

class Random {
    I32: state;

    create(I32: seed) { state = seed; }

    // A number from 0 to bound - 1.
    fn below(I32: bound) -> I32 {
        state = (state * 1741 + 2731) % 1048573;
        return state % bound;
    }
}

class Math {
    static fn min(I32: a, I32: b) -> I32 {
        if (a < b) { return a; }
        return b;
    }

    static fn max(I32: a, I32: b) -> I32 {
        if (a > b) { return a; }
        return b;
    }
}

class Strand {
    Array Char: bases;

    create(I32: length, Random: random) {
        I32: i, pick;
        bases = new Char[length];
        while (i < length) {
            pick = random.below(4);
            if (pick == 0) { bases[i] = 'A'; }
            else if (pick == 1) { bases[i] = 'C'; }
            else if (pick == 2) { bases[i] = 'G'; }
            else { bases[i] = 'T'; }
            i = i + 1;
        }
    }

    fn length() -> I32 { return bases.length(); }
    fn at(I32: i) -> Char { return bases[i]; }

    fn distance(Strand: other) -> I32 {
        Array I32: previous, current, spare;
        I32: i, j, cost;
        previous = new I32[other.length() + 1];
        current = new I32[other.length() + 1];
        while (j <= other.length()) {
            previous[j] = j;
            j = j + 1;
        }
        i = 1;
        while (i <= length()) {
            current[0] = i;
            j = 1;
            while (j <= other.length()) {
                cost = 1;
                if (at(i - 1) == other.at(j - 1)) { cost = 0; }
                current[j] = Math.min(previous[j - 1] + cost, Math.min(previous[j], current[j - 1]) + 1);
                j = j + 1;
            }
            spare = previous;
            previous = current;
            current = spare;
            i = i + 1;
        }
        return previous[other.length()];
    }

    fn common(Strand: other) -> I32 {
        Array I32: table;
        I32: width, i, j;
        width = other.length() + 1;
        table = new I32[(length() + 1) * width];
        i = 1;
        while (i <= length()) {
            j = 1;
            while (j < width) {
                if (at(i - 1) == other.at(j - 1)) {
                    table[i * width + j] = table[(i - 1) * width + j - 1] + 1;
                } else {
                    table[i * width + j] = Math.max(table[(i - 1) * width + j], table[i * width + j - 1]);
                }
                j = j + 1;
            }
            i = i + 1;
        }
        return table[table.length() - 1];
    }
}

fn main() {
    I32: n;
    Random: random;
    Strand: first, second;
    n = IO.in_i32();
    random = new Random(3);
    first = new Strand(n, random);
    second = new Strand(n - n / 4, random);
    (IO.out_i32(first.distance(second)));
    (IO.out_string(" "));
    (IO.out_i32(first.common(second)));
    (IO.out_string("\n"));
}
