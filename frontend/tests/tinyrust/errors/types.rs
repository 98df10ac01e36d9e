class Animal {
    fn feed(I32: grams) -> void { return grams; }
    fn legs() -> I32 { return; }
    fn sound(Bool: loud) -> Str {
        if (loud) { return "GRR"; }
    }
    fn age() -> I32 {
        while (true) { }
        return "old";
    }
}

class Dog : Animal { }

fn main() {
    Dog: dog;
    Array I32: numbers;
    Str: s;
    I32: n;
    dog = new Animal();
    numbers = new Bool[true];
    s = nil;
    n = dog.feed("much");
    n = s[2];
    n = -s;
    s = "total: " + n;
    if (s < "z" && n) { }
    if (s == n) { }
    while (s) { }
}
