I32: total;

class Bag {
    static I32: count;
    I32: while;
    void: nothing;
    Array Bag: children;
    Array: anything;
    I32: capacity = 10;
    I32 size() { return 0; }
    capacity = 20;
    fn put(self, I32: item) -> void { }
    fn swap(I32: a, b) -> void { a = b; }
    fn main() { }
}

class Both : Bag, IO { }

fn helper() -> void { }

fn main() {
    Bag: bag;
    Both: both;
    (bag.put(bag.size()));
}

class Late { }

fn main() { }
