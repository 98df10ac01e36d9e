// At the end of input there is not even a newline to read.

fn main() {
    (IO.in_char()); //! missing input
}
