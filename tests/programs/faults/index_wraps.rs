// `i + 1 < length` holds for the greatest integer, since the sum wraps.

fn main() {
    Array I32: items;
    I32: i;
    items = new I32[4];
    i = IO.in_i32(); //< 2147483647
    if (i >= 0 && i + 1 < items.length()) {
        items[i] = 1; //! index out of range
    }
}
