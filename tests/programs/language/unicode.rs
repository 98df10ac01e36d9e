// Lengths and positions count characters, of one to four bytes each: añ€𝄞.

class Show {
    static fn number(I32: value) -> void { (IO.out_i32(value)); (IO.out_char('\n')); }
    static fn flag(Bool: value) -> void { (IO.out_bool(value)); (IO.out_char('\n')); }
    static fn text(Str: value) -> void { (IO.out_string(value)); (IO.out_char('\n')); }
}

fn main() {
    Str: mixed, typed;
    Array Char: letters;
    mixed = "añ€𝄞z";
    (Show.text(mixed));                               //> añ€𝄞z
    (Show.number(mixed.length()));                    //> 5
    (Show.text(mixed.substr(1, 1)));                  //> ñ
    (Show.text(mixed.substr(2, 3)));                  //> €𝄞z
    (Show.flag(mixed.substr(4, 1) == "z"));           //> true
    (Show.number(("plain ").concat(mixed).length())); //> 11
    (Show.flag('ñ' == 'ñ' && 'ñ' != 'n'));            //> true

    typed = IO.in_string(); //< 𝄞 año
    (Show.number(typed.length()));                         //> 5
    (Show.flag(typed.substr(2, 2) == mixed.substr(0, 2))); //> true

    letters = new Char[3];
    letters[0] = 'é';
    letters[1] = IO.in_char(); //< €uro
    letters[2] = IO.in_char(); //< 𝄞
    (IO.out_array(letters));
    (IO.out_char('\n'));            //> [é, €, 𝄞]
    (Show.flag(letters[2] == '𝄞')); //> true
}
