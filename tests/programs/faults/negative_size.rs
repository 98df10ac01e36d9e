// An array's size is checked even when the array is never used.

fn main() {
    Array Str: words;
    words = new Str[IO.in_i32()]; //! negative array size
    //< -1
}
