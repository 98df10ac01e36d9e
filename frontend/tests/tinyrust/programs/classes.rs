class Circle : Shape {
    I32: radius;
    create(I32: radius) { self.radius = radius; }
    fn area() -> I32 { return 3 * radius * radius; }
}

class Shape {
    pub Shape: next;
    fn area() -> I32 { return 0; }
    fn twice() -> I32 { return area() + self.area(); }
    static fn unit() -> Shape { return new Circle(1); }
}

fn main() {
    Shape: shape;
    shape = Circle.unit();
    shape.next.next = new Shape();
    (IO.out_i32(shape.next.twice()));
}
