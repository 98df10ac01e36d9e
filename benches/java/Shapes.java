// The twin of programs/shapes.rs.

public class Shapes {
    static class Shape {
        Shape next;

        int area() { return 0; }
        int perimeter() { return 0; }
        void grow(int amount) {}
        boolean isCompact() { return area() * 20 > perimeter() * perimeter(); }
    }

    static class Rectangle extends Shape {
        int width, height;

        Rectangle(int width, int height) {
            this.width = width;
            this.height = height;
        }

        int area() { return width * height; }
        int perimeter() { return 2 * (width + height); }
        void grow(int amount) { width += amount; }
    }

    static class Square extends Rectangle {
        Square(int side) { super(side, side); }

        void grow(int amount) { height = width += amount; }
        boolean isCompact() { return true; }
    }

    static class Circle extends Shape {
        int radius;

        Circle(int radius) { this.radius = radius; }

        int area() { return radius * radius * 355 / 113; }
        int perimeter() { return radius * 710 / 113; }
        void grow(int amount) { radius += amount; }
    }

    static class Frame extends Shape {
        Shape outer, hole;

        Frame(Shape outer, Shape hole) {
            this.outer = outer;
            this.hole = hole;
        }

        int area() { return outer.area() - hole.area(); }
        int perimeter() { return outer.perimeter() + hole.perimeter(); }
        void grow(int amount) { outer.grow(amount); }
    }

    Shape first;

    void add(Shape shape) {
        shape.next = first;
        first = shape;
    }

    void addRandom(Random random) {
        int kind = random.below(4), size = 5 + random.below(40);
        if (kind == 0) add(new Rectangle(size, 1 + random.below(60)));
        else if (kind == 1) add(new Square(size));
        else if (kind == 2) add(new Circle(size));
        else add(new Frame(new Square(size * 2), new Circle(size / 2)));
    }

    int survey(int growth) {
        int total = 0;
        for (Shape shape = first; shape != null; shape = shape.next) {
            if (shape.isCompact()) total += shape.area();
            else total -= shape.perimeter();
            shape.grow(growth);
        }
        return total;
    }

    public static void main(String[] arguments) throws java.io.IOException {
        int n = Input.number(), checksum = 0;
        Random random = new Random(6);
        Shapes drawing = new Shapes();
        for (int i = 0; i < n; i++) drawing.addRandom(random);
        for (int i = 0; i < 120; i++) checksum = checksum * 3 + drawing.survey(1 - i % 3);
        System.out.println(checksum);
    }
}
