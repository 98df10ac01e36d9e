// A division is checked even when its result is unused.

fn main() {
    I32: divisor;
    divisor = IO.in_i32(); //< 0
    (1 / divisor); //! division by zero
}
