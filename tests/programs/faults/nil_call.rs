// The arguments are evaluated before the receiver is checked, and it is checked even if the method ignores it.

class Box {
    fn ignore(I32: value) -> void { }

    static fn noisy() -> I32 { (IO.out_string("argument\n")); return 1; }
}

fn main() {
    Box: box;
    (box.ignore(Box.noisy())); //! nil access
    //> argument
}
