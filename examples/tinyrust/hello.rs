fn main() {
    (IO.out_string("Hello, world!\n"));
}
