fn main() {
    Array Char: letters;
    Array I32: unset;
    Object: anything;
    letters = new Char[IO.in_i32()];
    letters[IO.in_i32()] = IO.in_char();
    unset = nil;
    (IO.out_bool(letters == nil));
    (IO.out_bool(letters != unset));
    anything = letters[0];
    (IO.out_bool(anything == nil));
    (IO.out_array(letters));
}
