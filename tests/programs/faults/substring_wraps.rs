// The start plus the length wraps to a negative number.

fn main() {
    Str: text;
    text = "abc";
    (text.substr(1, 2147483647)); //! substring index out of range
}
