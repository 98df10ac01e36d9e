class Counter {
    I32: count;

    fn next() -> I32 {
        if (count < 10) {
            count = count + 1;
        return count;
    }

    fn reset() -> void { count = 0; }
}

fn main() {
    (new Counter().reset());
