// The optimizer makes a loop of this, which must still end as the recursion would.

class Deep {
    static fn down(I32: n) -> I32 {    //! stack overflow
        return Deep.down(n + 1);
    }
}

fn main() {
    (IO.out_i32(Deep.down(0)));
}
