class Counter {
    I32: count;

    fn next() -> I32 {
        return count; }
    }

    fn reset() -> void { count = 0; }
}

fn main() {
    (new Counter().reset());
}
