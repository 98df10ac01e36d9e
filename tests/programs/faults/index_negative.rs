// A load is checked even when its result is unused.

fn main() {
    Array Bool: flags;
    I32: i;
    flags = new Bool[3];
    i = IO.in_i32(); //< -1
    if (i < flags.length()) {
        (flags[i]); //! index out of range
    }
}
