// Only `true`, `false`, `1` and `0` are booleans.

fn main() {
    (IO.in_bool()); //! bad input
    //< True
}
