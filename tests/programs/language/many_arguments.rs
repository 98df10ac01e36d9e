// More arguments than any convention has registers for: permuted, nested, virtual, and holding references.

class Show {
    static fn number(I32: value) -> void { (IO.out_i32(value)); (IO.out_char('\n')); }
    static fn text(Str: value) -> void { (IO.out_string(value)); (IO.out_char('\n')); }
}

class Digits {
    fn join(I32: a, I32: b, I32: c, I32: d, I32: e, I32: f, I32: g, I32: h, I32: i) -> I32 {
        return (((((((a * 10 + b) * 10 + c) * 10 + d) * 10 + e) * 10 + f) * 10 + g) * 10 + h) * 10 + i;
    }

    fn rotate(I32: turns, I32: a, I32: b, I32: c, I32: d, I32: e, I32: f, I32: g, I32: h, I32: i) -> I32 {
        if (turns == 0) { return join(a, b, c, d, e, f, g, h, i); }
        return rotate(turns - 1, b, c, d, e, f, g, h, i, a);
    }
}

class Backwards : Digits {
    fn join(I32: a, I32: b, I32: c, I32: d, I32: e, I32: f, I32: g, I32: h, I32: i) -> I32 {
        return new Digits().join(i, h, g, f, e, d, c, b, a);
    }
}

class Words {
    static fn weave(I32: n, Str: a, Bool: p, Str: b, Char: x, Str: c, Str: d, Str: e, Str: f, Str: g, Str: h) -> Str {
        if (n > 0) { return Words.weave(n - 1, h.concat("'"), !p, a, x, b, c, d, e, f, g).concat(a); }
        (IO.out_char(x));
        (IO.out_bool(p));
        return a.concat(b).concat(c).concat(d).concat(e).concat(f).concat(g).concat(h).concat("|");
    }
}

fn main() {
    Digits: digits;
    I32: two;
    two = IO.in_i32(); //< 2
    digits = new Digits();
    (Show.number(digits.rotate(two, 1, 2, 3, 4, 5, 6, 7, 8, 9)));     //> 345678912
    (Show.number(digits.join(1, 2, 3, 4, 5, 6, digits.rotate(two, 0, 7, 0, 0, 0, 0, 0, 0, 0), 8, two))); //> 123456782
    if (two == 2) { digits = new Backwards(); }
    (Show.number(digits.rotate(two + 1, 1, 2, 3, 4, 5, 6, 7, 8, 9))); //> 321987654
    (Show.text(Words.weave(two, "a", true, "b", '>', "c", "d", "e", "f", "g", "h"))); //> >trueg'h'abcdef|h'a
}
