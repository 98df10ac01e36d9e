// Each call reads one line. Numbers and booleans are trimmed; strings and characters are not.

class Show {
    static fn number(I32: value) -> void { (IO.out_i32(value)); (IO.out_char('\n')); }
    static fn flag(Bool: value) -> void { (IO.out_bool(value)); (IO.out_char('\n')); }
    static fn letter(Char: value) -> void { (IO.out_char(value)); (IO.out_char('\n')); }
}

class Console : IO {
    fn echo() -> void {
        (out_str("["));
        (out_string(in_str()));
        (out_str("]\n"));
    }
}

fn main() {
    Console: console;
    console = new Console();
    (Show.number(IO.in_i32()));             //> 42
    //<    42
    (Show.number(IO.in_i32()));             //> -7
    //< -007
    (Show.flag(IO.in_bool()));              //> true
    //<   true
    (Show.flag(IO.in_bool()));              //> false
    //< false
    (Show.flag(IO.in_bool()));              //> true
    //< 1
    (Show.flag(IO.in_bool()));              //> false
    //< 0
    (Show.letter(IO.in_char()));            //> x
    //< xyz
    (Show.flag(IO.in_char() == ' '));       //> true
    //<  y
    (Show.flag(IO.in_char() == '\n'));      //> true
    //<
    (console.echo());                       //> [  two  words]
    //<   two  words
    (console.echo());                       //> []
    //<
    (Show.number(IO.in_string().length())); //> 4
    //< last

    // The input has ended.
    (console.echo()); //> []
    (console.echo()); //> []
}
