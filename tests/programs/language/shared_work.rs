// Work that the back end shares: one division for a quotient and its remainder, one test of the heap for several objects.
class Pair {
    pub Pair: left, right;
    pub Str: name;
    create(Pair: l, Pair: r) { left = l; right = r; }
    fn size() -> I32 {
        if (left == nil) return 1 + name.length();
        return 1 + left.size() + right.size();
    }
}

class Show {
    static fn division(I32: a, I32: b) -> void {
        I32: quotient, rest;
        quotient = a / b;
        rest = a % b;
        (IO.out_i32(quotient));
        (IO.out_string(" "));
        (IO.out_i32(rest));
        (IO.out_string("\n"));
    }
}

fn main() {
    I32: i;
    Pair: tree;
    while (i < 3) {
        (Show.division(IO.in_i32(), IO.in_i32()));
        i = i + 1;
    }
    //< -7
    //< 2
    //> -3 -1
    //< -2147483648
    //< -1
    //> -2147483648 0
    //< 47
    //< -5
    //> -9 2
    tree = new Pair(nil, nil);
    while (i < 43) {
        tree = new Pair(new Pair(new Pair(nil, nil), new Pair(nil, nil)), tree);
        i = i + 1;
    }
    (IO.out_i32(tree.size())); //> 161
    (IO.out_string("\n"));
}
