// The value is evaluated before the index is checked, so its fault comes first.

fn main() {
    Array I32: items;
    items = new I32[1];
    items[5] = 1 / items[0]; //! division by zero
}
