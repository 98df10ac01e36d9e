// Strings compare by value, start empty, and are never changed by their methods.

class Show {
    static fn number(I32: value) -> void { (IO.out_i32(value)); (IO.out_char('\n')); }
    static fn flag(Bool: value) -> void { (IO.out_bool(value)); (IO.out_char('\n')); }
    static fn text(Str: value) -> void { (IO.out_string(value)); (IO.out_char('\n')); }
    static fn letter(Char: value) -> void { (IO.out_char(value)); (IO.out_char('\n')); }
}

class Label { pub Str: text; }

fn main() {
    Str: empty, word, joined;
    Label: label;
    word = "compiler";
    label = new Label();
    (Show.number(empty.length()));                   //> 0
    (Show.flag(empty == ""));                        //> true
    (Show.flag(label.text == empty));                //> true
    (Show.number(label.text.concat("ab").length())); //> 2
    (Show.number(word.length()));                    //> 8
    (Show.text(word.substr(3, 4)));                  //> pile
    (Show.text(word.substr(0, 8)));                  //> compiler
    (Show.flag(word.substr(8, 0) == ""));            //> true
    (Show.flag(empty.substr(0, 0) == ""));           //> true
    joined = word.substr(0, 3).concat(word.substr(3, 5));
    (Show.flag(joined == word));                     //> true
    (Show.flag(joined != word));                     //> false
    (Show.flag(word == "compiles"));                 //> false
    (Show.flag(word == "compile"));                  //> false
    (Show.flag(word != "Compiler"));                 //> true
    (Show.text(word.concat(empty).concat("s")));     //> compilers
    (Show.text(word.concat(word)));                  //> compilercompiler
    (Show.text(word));                               //> compiler
    (Show.text("say \"hi\" \\ \q # not a comment")); //> say "hi" \ q # not a comment
    (Show.number(("a\tb\n").length()));              //> 4
    (Show.flag('\t' == 't' || '\n' == 'n'));         //> false
    (Show.flag('\v' == 'v'));                        //> true
    (Show.letter('\''));                             //> '
    (Show.text("two\nlines"));                       //> two
    //> lines
}
