// Input does not wrap.

fn main() {
    (IO.in_i32()); //! bad input
    //< 2147483648
}
