// Loops, early returns, the dangling else, and variables that trade values around a loop.

class Show {
    static fn number(I32: value) -> void { (IO.out_i32(value)); (IO.out_char('\n')); }
    static fn text(Str: value) -> void { (IO.out_string(value)); (IO.out_char('\n')); }
}

class Flow {
    static fn root_above(I32: n) -> I32 {
        I32: root;
        while (true) {
            if (root * root > n) return root;
            root = root + 1;
        }
    }

    static fn dangling(Bool: outer, Bool: inner) -> Str {
        if (outer) if (inner) return "both"; else return "outer";
        return "neither";
    }

    static fn sign(I32: n) -> Str {
        if (n < 0) return "negative"; else if (n == 0) return "zero"; else return "positive";
    }

    static fn rotate(I32: turns) -> I32 {
        I32: a, b, c, kept;
        a = 1; b = 2; c = 3;
        while (turns > 0) {
            kept = a; a = b; b = c; c = kept;
            turns = turns - 1;
        }
        return a * 100 + b * 10 + c;
    }

    static fn before_last(I32: n) -> I32 {
        I32: i, previous;
        previous = -1;
        while (i < n) { previous = i; i = i + 1; }
        return previous * 100 + i;
    }
}

fn main() {
    I32: five, i, j, pairs;
    five = IO.in_i32(); //< 5
    (Show.number(Flow.root_above(five * 10)));    //> 8
    (Show.text(Flow.dangling(true, five == 5)));  //> both
    (Show.text(Flow.dangling(true, five != 5)));  //> outer
    (Show.text(Flow.dangling(five != 5, false))); //> neither
    (Show.text(Flow.sign(-five)));                //> negative
    (Show.text(Flow.sign(five - 5)));             //> zero
    (Show.text(Flow.sign(five)));                 //> positive
    (Show.number(Flow.rotate(five)));             //> 312
    (Show.number(Flow.rotate(five - 1)));         //> 231
    (Show.number(Flow.before_last(five)));        //> 405
    (Show.number(Flow.before_last(-five)));       //> -100

    while (i < five) {
        j = i;
        while (j < five) { { pairs = pairs + 1; } ; j = j + 1; }
        i = i + 1;
    }
    (Show.number(pairs)); //> 15

    // The counter passes the greatest integer and comes out negative.
    i = 2147483640 + five;
    pairs = 0;
    while (i > 0) { i = i + 1; pairs = pairs + 1; }
    (Show.number(pairs)); //> 3

    if (five == 5) { return; }
    (Show.text("not reached"));
}
