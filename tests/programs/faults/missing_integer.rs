// A second number is read where the input has only one.

fn main() {
    (IO.in_i32()); //< 1
    (IO.in_i32()); //! missing input
}
