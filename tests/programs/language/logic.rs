// `&&` and `||` evaluate their right side only when it decides, and `&&` binds tighter.

class Show {
    static fn flag(Bool: value) -> void { (IO.out_bool(value)); (IO.out_char('\n')); }
}

class Trace {
    static fn yes(Char: name) -> Bool { (IO.out_char(name)); return true; }
    static fn no(Char: name) -> Bool { (IO.out_char(name)); return false; }
}

class Box { pub I32: value; }

fn main() {
    Box: none;
    I32: zero;
    (Show.flag(Trace.yes('A') && Trace.no('B')));                     //> ABfalse
    (Show.flag(Trace.no('A') && Trace.yes('B')));                     //> Afalse
    (Show.flag(Trace.yes('A') || Trace.no('B')));                     //> Atrue
    (Show.flag(Trace.no('A') || Trace.yes('B')));                     //> ABtrue
    (Show.flag(Trace.yes('A') || Trace.no('B') && Trace.no('C')));    //> Atrue
    (Show.flag((Trace.yes('A') || Trace.no('B')) && Trace.no('C')));  //> ACfalse
    (Show.flag(!Trace.no('A') && !(Trace.no('B') || Trace.no('C')))); //> ABCtrue
    (Show.flag(Trace.no('A') == Trace.no('B')));                      //> ABtrue
    (Show.flag(1 < 2 == 3 < 2));                                      //> false
    (Show.flag(!!true != false));                                     //> true
    (Show.flag(none != nil && none.value == 0));                      //> false
    (Show.flag(zero == 0 || 1 / zero == 1));                          //> true
}
