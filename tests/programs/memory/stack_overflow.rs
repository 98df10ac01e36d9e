// Recursion without end, which no optimization can turn into a loop.

class Well {
    fn sink(I32: depth) -> void { (sink(depth + 1)); (IO.out_i32(depth)); } //! stack overflow
}

fn main() {
    (IO.out_string("falling\n")); //> falling
    (new Well().sink(0));
}
