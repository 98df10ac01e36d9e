// The range is counted in characters: this string has six bytes.

fn main() {
    Str: text;
    text = "ñññ";
    (IO.out_string(text.substr(2, 2))); //! substring index out of range
}
