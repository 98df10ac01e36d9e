// The whole line must be a number.

fn main() {
    (IO.in_i32()); //! bad input
    //< 12 monkeys
}
