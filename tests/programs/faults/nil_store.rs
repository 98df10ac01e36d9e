// The value is evaluated before the target is checked.

class Box {
    pub I32: value;
    pub Box: inner;

    static fn noisy() -> I32 { (IO.out_string("value\n")); return 1; }
}

fn main() {
    Box: box;
    box = new Box();
    box.inner.value = Box.noisy(); //! nil access
    //> value
}
