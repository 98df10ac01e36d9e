// The size of this array in bytes does not even fit 32 bits.

fn main() {
    Array I32: items;
    items = new I32[IO.in_i32()]; //! out of memory
    //< 1073741825
    (IO.out_array(items));
}
