fn main() {
    I32: n;
    n = n – 1;
    if (n ≤ 2 & true) { (IO.out_string(“hello”)); }
    (IO.out_char(‘x’));​
}
