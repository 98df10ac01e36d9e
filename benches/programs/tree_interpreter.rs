// An interpreter that walks a syntax tree. The interpreted program adds up the lengths of Collatz sequences.

class Environment {
    Array I32: slots;

    create(I32: count) { slots = new I32[count]; }

    fn get(I32: slot) -> I32 { return slots[slot]; }
    fn set(I32: slot, I32: value) -> void { slots[slot] = value; }
}

class Term {
    fn evaluate(Environment: environment) -> I32 { return 0; }
}

class Number : Term {
    I32: value;

    create(I32: value) { self.value = value; }

    fn evaluate(Environment: environment) -> I32 { return value; }
}

class Variable : Term {
    I32: slot;

    create(I32: slot) { self.slot = slot; }

    fn evaluate(Environment: environment) -> I32 { return environment.get(slot); }
    fn becomes(Term: value) -> Term { return new Assignment(slot, value); }
    fn increment() -> Term { return becomes(new Binary(self, '+', new Number(1))); }
}

class Binary : Term {
    Term: left, right;
    Char: operator;

    create(Term: left, Char: operator, Term: right) {
        self.left = left;
        self.operator = operator;
        self.right = right;
    }

    fn evaluate(Environment: environment) -> I32 {
        I32: a, b;
        a = left.evaluate(environment);
        b = right.evaluate(environment);
        if (operator == '+') { return a + b; }
        if (operator == '*') { return a * b; }
        if (operator == '/') { return a / b; }
        if (operator == '%') { return a % b; }
        if (a < b) { return 1; }
        return 0;
    }
}

class Assignment : Term {
    I32: slot;
    Term: value;

    create(I32: slot, Term: value) {
        self.slot = slot;
        self.value = value;
    }

    fn evaluate(Environment: environment) -> I32 {
        (environment.set(slot, value.evaluate(environment)));
        return 0;
    }
}

class Sequence : Term {
    Term: first, second;

    create(Term: first, Term: second) {
        self.first = first;
        self.second = second;
    }

    fn evaluate(Environment: environment) -> I32 {
        (first.evaluate(environment));
        return second.evaluate(environment);
    }
}

class Choice : Term {
    Term: condition, yes, no;

    create(Term: condition, Term: yes, Term: no) {
        self.condition = condition;
        self.yes = yes;
        self.no = no;
    }

    fn evaluate(Environment: environment) -> I32 {
        if (condition.evaluate(environment) != 0) { return yes.evaluate(environment); }
        return no.evaluate(environment);
    }
}

class Loop : Term {
    Term: condition, body;

    create(Term: condition, Term: body) {
        self.condition = condition;
        self.body = body;
    }

    fn evaluate(Environment: environment) -> I32 {
        while (condition.evaluate(environment) != 0) { (body.evaluate(environment)); }
        return 0;
    }
}

fn main() {
    Variable: start, x, steps;
    Term: one, two, step, descend, program;
    start = new Variable(0);
    x = new Variable(1);
    steps = new Variable(2);
    one = new Number(1);
    two = new Number(2);
    step = x.becomes(new Choice(
        new Binary(x, '%', two),
        new Binary(new Binary(x, '*', new Number(3)), '+', one),
        new Binary(x, '/', two)));
    descend = new Loop(new Binary(one, '<', x), new Sequence(step, steps.increment()));
    program = new Loop(
        new Binary(start, '<', new Number(IO.in_i32())),
        new Sequence(new Sequence(start.increment(), x.becomes(start)), descend));
    (IO.out_i32(new Sequence(program, steps).evaluate(new Environment(3))));
    (IO.out_string("\n"));
}
