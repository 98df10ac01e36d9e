pub class Shape {
    private I32: sides;
    I32 area;
    name: Str;
    int corners;
    I32[] angles;
    Array<Bool> : flags;
    String: colour;
    I32: Weight;
    Shape(I32: count,) { sides = count; }
    pub fn grow() { sides = sides + 1; };
    fn size(): I32 { return sides; }
};

class square extends Shape {
    fn create() -> void { }
}

fn main(Array Str: arguments) {
    I32: n
    n = 1;
    Bool: done;
}
