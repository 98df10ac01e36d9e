// Differentiates a formula symbolically: classes, inheritance and dynamic dispatch.

class Formula {
    fn at(I32: x) -> I32 { return 0; }
    fn derivative() -> Formula { return new Constant(0); }
    fn print() -> void { }
    fn equals(I32: number) -> Bool { return false; }

    fn plus(Formula: other) -> Formula {
        if (equals(0)) { return other; }
        if (other.equals(0)) { return self; }
        return new Sum(self, other);
    }

    fn times(Formula: other) -> Formula {
        if (equals(0) || other.equals(1)) { return self; }
        if (equals(1) || other.equals(0)) { return other; }
        return new Product(self, other);
    }
}

class Constant : Formula {
    I32: value;

    create(I32: value) { self.value = value; }

    fn at(I32: x) -> I32 { return value; }
    fn print() -> void { (IO.out_i32(value)); }
    fn equals(I32: number) -> Bool { return value == number; }
}

class X : Formula {
    fn at(I32: x) -> I32 { return x; }
    fn derivative() -> Formula { return new Constant(1); }
    fn print() -> void { (IO.out_char('x')); }
}

class Sum : Formula {
    Formula: left, right;

    create(Formula: left, Formula: right) {
        self.left = left;
        self.right = right;
    }

    fn at(I32: x) -> I32 { return left.at(x) + right.at(x); }
    fn derivative() -> Formula { return left.derivative().plus(right.derivative()); }

    fn print() -> void {
        (IO.out_char('('));
        (left.print());
        (IO.out_string(" + "));
        (right.print());
        (IO.out_char(')'));
    }
}

class Product : Formula {
    Formula: left, right;

    create(Formula: left, Formula: right) {
        self.left = left;
        self.right = right;
    }

    fn at(I32: x) -> I32 { return left.at(x) * right.at(x); }
    fn derivative() -> Formula { return left.derivative().times(right).plus(left.times(right.derivative())); }

    fn print() -> void {
        (left.print());
        (IO.out_char('*'));
        (right.print());
    }
}

fn main() {
    Formula: x, formula;
    Str: name;
    x = new X();
    formula = x.times(x.plus(new Constant(3)));
    name = "f";
    while (name.length() <= 3) {
        (IO.out_string(name.concat("(x) = ")));
        (formula.print());
        (IO.out_string(", which is "));
        (IO.out_i32(formula.at(5)));
        (IO.out_string(" at 5\n"));
        formula = formula.derivative();
        name = name.concat("'");
    }
}
