class Egg : Hen { }
class Hen : Egg { }
class Twin { }
class Twin { }
class IO { }
class Number : I32 { }
class Orphan : Missing {
    fn use_parent() -> I32 { return inherited + from_parent(); }
}

class Shape {
    I32: sides, sides;
    create() { }
    create(I32: sides) { }
    fn area(I32: scale) -> I32 { I32: scale; return 0; }
    fn draw(Str: pen) -> void { }
    fn name() -> Str { return "shape"; }
    fn erase() -> void { }
    static fn unit() -> Shape { return new Shape(4); }
}

class Square : Shape {
    pub I32: sides;
    fn area() -> I32 { return 1; }
    fn draw(Char: pen) -> void { }
    fn name() -> Char { return 's'; }
    static fn erase() -> void { }
    fn unit() -> Shape { return self; }
}

fn main() {
    Shape: shape;
    shape = new Orphan();
}
