// A string that doubles until it is thousands of characters long.

fn main() {
    Str: text;
    I32: doublings;
    text = "ñ.";
    doublings = IO.in_i32(); //< 12
    while (doublings > 0) {
        text = text.concat(text);
        doublings = doublings - 1;
    }
    (IO.out_i32(text.length()));
    (IO.out_string(text.substr(8187, 5)));
    (IO.out_char('\n')); //> 8192.ñ.ñ.
}
