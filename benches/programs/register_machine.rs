// A register machine with sixteen instructions of three words each.

class Machine {
    Array I32: code, registers, memory;
    I32: size, pc, steps;
    Bool: flag, running;
    create() { code = new I32[90]; registers = new I32[8]; memory = new I32[64]; }
    fn get_steps() -> I32 { return steps; }
    fn get(I32: r) -> I32 { return registers[r]; }
    fn set(I32: r, I32: value) -> void { registers[r] = value; }
    fn emit(I32: op, I32: a, I32: b) -> void {
        code[size] = op; code[size + 1] = a; code[size + 2] = b;
        size = size + 3;
    }
    fn fetch() -> I32 { pc = pc + 1; return code[pc - 1]; }
    fn step() -> void {
        I32: op, a, b;
        op = fetch(); a = fetch(); b = fetch();
        if (op == 0) { running = false; }
        else if (op == 1) { (set(a, b)); }
        else if (op == 2) { (set(a, get(b))); }
        else if (op == 3) { (set(a, get(a) + get(b))); }
        else if (op == 4) { (set(a, get(a) - get(b))); }
        else if (op == 5) { (set(a, get(a) * get(b))); }
        else if (op == 6) { (set(a, get(a) / get(b))); }
        else if (op == 7) { (set(a, get(a) % get(b))); }
        else if (op == 8) { (set(a, get(a) - 1)); }
        else if (op == 9) { (set(a, memory[get(b)])); }
        else if (op == 10) { memory[get(b)] = get(a); }
        else if (op == 11) { flag = get(a) < get(b); }
        else if (op == 12) { if (get(a) != 0) { pc = b; } }
        else if (op == 13) { if (flag) { pc = b; } }
        else if (op == 14) { pc = b; }
        else { (set(7, get(7) + 1)); }
        steps = steps + 1;
    }
    fn run() -> void {
        running = true;
        while (running) { (step()); }
    }
}

fn main() {
    Machine: machine;
    machine = new Machine();
    (machine.set(0, IO.in_i32()));
    (machine.emit(1, 1, 1));
    (machine.emit(1, 2, 64));
    (machine.emit(1, 3, 7));
    (machine.emit(2, 4, 1));
    (machine.emit(5, 4, 0));
    (machine.emit(4, 4, 3));
    (machine.emit(2, 5, 0));
    (machine.emit(7, 5, 2));
    (machine.emit(9, 6, 5));
    (machine.emit(3, 6, 4));
    (machine.emit(10, 6, 5));
    (machine.emit(6, 6, 3));
    (machine.emit(11, 6, 1));
    (machine.emit(13, 0, 48));
    (machine.emit(3, 1, 6));
    (machine.emit(14, 0, 57));
    (machine.emit(15, 0, 0));
    (machine.emit(4, 1, 5));
    (machine.emit(15, 0, 0));
    (machine.emit(8, 0, 0));
    (machine.emit(12, 0, 9));
    (machine.emit(0, 0, 0));
    (machine.run());
    (IO.out_i32(machine.get(1)));
    (IO.out_string("\n"));
    (IO.out_i32(machine.get(7)));
    (IO.out_string("\n"));
    (IO.out_i32(machine.get_steps()));
    (IO.out_string("\n"));
}
