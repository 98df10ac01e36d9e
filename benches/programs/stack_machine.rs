// A bytecode interpreter with an operand stack. The interpreted program counts primes by trial division.

class Op {
    static fn push() -> I32 { return 0; }
    static fn load() -> I32 { return 1; }
    static fn store() -> I32 { return 2; }
    static fn add() -> I32 { return 3; }
    static fn multiply() -> I32 { return 4; }
    static fn remainder() -> I32 { return 5; }
    static fn less() -> I32 { return 6; }
    static fn jump() -> I32 { return 7; }
    static fn jump_if_zero() -> I32 { return 8; }
    static fn halt() -> I32 { return 9; }
}

class Assembler {
    Array I32: code;
    I32: length;

    create() { code = new I32[128]; }

    fn get_code() -> Array I32 { return code; }
    fn here() -> I32 { return length; }

    // Returns the address of the operand, for a jump whose target is not known yet.
    fn emit(I32: operation, I32: operand) -> I32 {
        code[length] = operation;
        code[length + 1] = operand;
        length = length + 2;
        return length - 1;
    }

    fn land(I32: jump) -> void { code[jump] = here(); }

    fn assign(I32: slot, I32: value) -> void {
        (emit(Op.push(), value));
        (emit(Op.store(), slot));
    }

    fn combine(I32: left, I32: operation, I32: right) -> void {
        (emit(Op.load(), left));
        (emit(Op.load(), right));
        (emit(operation, 0));
    }

    fn increment(I32: slot) -> void {
        (emit(Op.load(), slot));
        (emit(Op.push(), 1));
        (emit(Op.add(), 0));
        (emit(Op.store(), slot));
    }
}

class Machine {
    Array I32: code, stack, slots;
    I32: counter, depth;

    create(Array I32: code) {
        self.code = code;
        stack = new I32[16];
        slots = new I32[4];
    }

    fn slot(I32: index) -> I32 { return slots[index]; }

    fn fetch() -> I32 {
        counter = counter + 1;
        return code[counter - 1];
    }

    fn push(I32: value) -> void {
        stack[depth] = value;
        depth = depth + 1;
    }

    fn pop() -> I32 {
        depth = depth - 1;
        return stack[depth];
    }

    fn run() -> void {
        Bool: running;
        I32: operation, operand, right;
        running = true;
        while (running) {
            operation = fetch();
            operand = fetch();
            if (operation == Op.push()) { (push(operand)); }
            else if (operation == Op.load()) { (push(slots[operand])); }
            else if (operation == Op.store()) { slots[operand] = pop(); }
            else if (operation == Op.add()) { (push(pop() + pop())); }
            else if (operation == Op.multiply()) { (push(pop() * pop())); }
            else if (operation == Op.remainder()) {
                right = pop();
                (push(pop() % right));
            } else if (operation == Op.less()) {
                right = pop();
                if (pop() < right) { (push(1)); } else { (push(0)); }
            } else if (operation == Op.jump()) { counter = operand; }
            else if (operation == Op.jump_if_zero()) {
                if (pop() == 0) { counter = operand; }
            } else { running = false; }
        }
    }
}

fn main() {
    I32: limit, candidate, divisor, primes, outer, inner, finished, undecided, prime, composite;
    Assembler: assembler;
    Machine: machine;
    limit = 0;
    candidate = 1;
    divisor = 2;
    primes = 3;
    assembler = new Assembler();
    (assembler.assign(limit, IO.in_i32()));
    (assembler.assign(candidate, 2));

    outer = assembler.here();
    (assembler.combine(candidate, Op.less(), limit));
    finished = assembler.emit(Op.jump_if_zero(), 0);
    (assembler.assign(divisor, 2));

    inner = assembler.here();
    (assembler.emit(Op.load(), candidate));
    (assembler.combine(divisor, Op.multiply(), divisor));
    (assembler.emit(Op.less(), 0));
    undecided = assembler.emit(Op.jump_if_zero(), 0);
    (assembler.increment(primes));
    prime = assembler.emit(Op.jump(), 0);
    (assembler.land(undecided));
    (assembler.combine(candidate, Op.remainder(), divisor));
    composite = assembler.emit(Op.jump_if_zero(), 0);
    (assembler.increment(divisor));
    (assembler.emit(Op.jump(), inner));

    (assembler.land(prime));
    (assembler.land(composite));
    (assembler.increment(candidate));
    (assembler.emit(Op.jump(), outer));
    (assembler.land(finished));
    (assembler.emit(Op.halt(), 0));

    machine = new Machine(assembler.get_code());
    (machine.run());
    (IO.out_i32(machine.slot(primes)));
    (IO.out_string("\n"));
}
