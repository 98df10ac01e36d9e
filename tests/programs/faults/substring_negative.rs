// The range ends inside the string, but its length is negative.

fn main() {
    Str: text;
    text = "abc";
    (text.substr(2, -1)); //! substring index out of range
}
