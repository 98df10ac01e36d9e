// A divisor known to be zero is still an error of the run, raised only when it is reached.

fn main() {
    I32: zero;
    if (IO.in_bool()) { //< false
        (IO.out_i32(1 % zero));
    }
    (IO.out_string("reached\n")); //> reached
    (IO.out_i32(0 % zero));       //! division by zero
}
