// What was printed before a fault still appears.

class Box { pub I32: value; }

fn main() {
    Box: box;
    (IO.out_string("before\n")); //> before
    (IO.out_i32(box.value));     //! nil access
    (IO.out_string("after\n"));
}
