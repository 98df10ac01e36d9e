fn main() {
    I32: año, _spare;
    Char: c;
    Str: s;
    año = 2147483648;
    año = 12ab + 1;
    año = 3 # 4;
    c = '';
    c = 'yes';
    c = ''';
    c = '\';
    c = 'x;
    s = "nothing \0 here";
    (IO.out_string("never closed));
    (IO.out_string("broken
        in two"));
    (IO.out_string("closed by a word processor”));
}
/* the end
