// Dynamic dispatch over a mixed list of shapes, where no call site sees only one class.

class Random {
    I32: state;

    create(I32: seed) { state = seed; }

    // A number from 0 to bound - 1.
    fn below(I32: bound) -> I32 {
        state = (state * 1741 + 2731) % 1048573;
        return state % bound;
    }
}

class Shape {
    pub Shape: next;

    fn area() -> I32 { return 0; }
    fn perimeter() -> I32 { return 0; }
    fn grow(I32: amount) -> void { }
    fn is_compact() -> Bool { return area() * 20 > perimeter() * perimeter(); }
}

class Rectangle : Shape {
    pub I32: width, height;

    create(I32: width, I32: height) {
        self.width = width;
        self.height = height;
    }

    fn area() -> I32 { return width * height; }
    fn perimeter() -> I32 { return 2 * (width + height); }
    fn grow(I32: amount) -> void { width = width + amount; }
}

class Square : Rectangle {
    create(I32: side) {
        width = side;
        height = side;
    }

    fn grow(I32: amount) -> void {
        width = width + amount;
        height = width;
    }

    fn is_compact() -> Bool { return true; }
}

class Circle : Shape {
    I32: radius;

    create(I32: radius) { self.radius = radius; }

    fn area() -> I32 { return radius * radius * 355 / 113; }
    fn perimeter() -> I32 { return radius * 710 / 113; }
    fn grow(I32: amount) -> void { radius = radius + amount; }
}

class Frame : Shape {
    Shape: outer, hole;

    create(Shape: outer, Shape: hole) {
        self.outer = outer;
        self.hole = hole;
    }

    fn area() -> I32 { return outer.area() - hole.area(); }
    fn perimeter() -> I32 { return outer.perimeter() + hole.perimeter(); }
    fn grow(I32: amount) -> void { (outer.grow(amount)); }
}

class Drawing {
    Shape: first;

    fn add(Shape: shape) -> void {
        shape.next = first;
        first = shape;
    }

    fn add_random(Random: random) -> void {
        I32: kind, size;
        kind = random.below(4);
        size = 5 + random.below(40);
        if (kind == 0) { (add(new Rectangle(size, 1 + random.below(60)))); }
        else if (kind == 1) { (add(new Square(size))); }
        else if (kind == 2) { (add(new Circle(size))); }
        else { (add(new Frame(new Square(size * 2), new Circle(size / 2)))); }
    }

    fn survey(I32: growth) -> I32 {
        Shape: shape;
        I32: total;
        shape = first;
        while (shape != nil) {
            if (shape.is_compact()) { total = total + shape.area(); }
            else { total = total - shape.perimeter(); }
            (shape.grow(growth));
            shape = shape.next;
        }
        return total;
    }
}

fn main() {
    I32: n, i, checksum;
    Random: random;
    Drawing: drawing;
    n = IO.in_i32();
    random = new Random(6);
    drawing = new Drawing();
    while (i < n) {
        (drawing.add_random(random));
        i = i + 1;
    }
    i = 0;
    while (i < 120) {
        checksum = checksum * 3 + drawing.survey(1 - i % 3);
        i = i + 1;
    }
    (IO.out_i32(checksum));
    (IO.out_string("\n"));
}
