// The twin of ../programs/stack_machine.rs. Marking its functions `inline` makes it slower.

#include "twin.h"

enum { PUSH, LOAD, STORE, ADD, MULTIPLY, REMAINDER, LESS, JUMP, JUMP_IF_ZERO, HALT };

typedef struct {
    Ints *code;
    int length;
} Assembler;

typedef struct {
    Ints *code, *stack, *slots;
    int counter, depth;
} Machine;

static Assembler *new_assembler(void) {
    Assembler *self = NEW(Assembler);
    self->code = new_ints(128);
    return self;
}

static Ints *get_code(Assembler *self) { return self->code; }
static int here(Assembler *self) { return self->length; }

static int emit(Assembler *self, int operation, int operand) {
    AT(self->code, self->length) = operation;
    AT(self->code, self->length + 1) = operand;
    self->length += 2;
    return self->length - 1;
}

static void land(Assembler *self, int jump) { AT(self->code, jump) = here(self); }

static void assign(Assembler *self, int slot, int value) {
    emit(self, PUSH, value);
    emit(self, STORE, slot);
}

static void combine(Assembler *self, int left, int operation, int right) {
    emit(self, LOAD, left);
    emit(self, LOAD, right);
    emit(self, operation, 0);
}

static void increment(Assembler *self, int slot) {
    emit(self, LOAD, slot);
    emit(self, PUSH, 1);
    emit(self, ADD, 0);
    emit(self, STORE, slot);
}

static Machine *new_machine(Ints *code) {
    Machine *self = NEW(Machine);
    self->code = code;
    self->stack = new_ints(16);
    self->slots = new_ints(4);
    return self;
}

static int slot(Machine *self, int index) { return AT(self->slots, index); }
static int fetch(Machine *self) { return AT(self->code, self->counter++); }
static void push(Machine *self, int value) { AT(self->stack, self->depth++) = value; }
static int pop(Machine *self) { return AT(self->stack, --self->depth); }

static void run(Machine *self) {
    bool running = true;
    while (running) {
        int operation = fetch(self), operand = fetch(self), right;
        switch (operation) {
        case PUSH: push(self, operand); break;
        case LOAD: push(self, AT(self->slots, operand)); break;
        case STORE: AT(self->slots, operand) = pop(self); break;
        case ADD: push(self, pop(self) + pop(self)); break;
        case MULTIPLY: push(self, pop(self) * pop(self)); break;
        case REMAINDER:
            right = pop(self);
            push(self, modulo(pop(self), right));
            break;
        case LESS:
            right = pop(self);
            push(self, pop(self) < right);
            break;
        case JUMP: self->counter = operand; break;
        case JUMP_IF_ZERO:
            if (pop(self) == 0) self->counter = operand;
            break;
        default: running = false;
        }
    }
}

static void program(void) {
    enum { LIMIT, CANDIDATE, DIVISOR, PRIMES };
    Assembler *assembler = new_assembler();
    assign(assembler, LIMIT, in_i32());
    assign(assembler, CANDIDATE, 2);

    int outer = here(assembler);
    combine(assembler, CANDIDATE, LESS, LIMIT);
    int finished = emit(assembler, JUMP_IF_ZERO, 0);
    assign(assembler, DIVISOR, 2);

    int inner = here(assembler);
    emit(assembler, LOAD, CANDIDATE);
    combine(assembler, DIVISOR, MULTIPLY, DIVISOR);
    emit(assembler, LESS, 0);
    int undecided = emit(assembler, JUMP_IF_ZERO, 0);
    increment(assembler, PRIMES);
    int prime = emit(assembler, JUMP, 0);
    land(assembler, undecided);
    combine(assembler, CANDIDATE, REMAINDER, DIVISOR);
    int composite = emit(assembler, JUMP_IF_ZERO, 0);
    increment(assembler, DIVISOR);
    emit(assembler, JUMP, inner);

    land(assembler, prime);
    land(assembler, composite);
    increment(assembler, CANDIDATE);
    emit(assembler, JUMP, outer);
    land(assembler, finished);
    emit(assembler, HALT, 0);

    Machine *machine = new_machine(get_code(assembler));
    run(machine);
    out_i32(slot(machine, PRIMES));
    out_string(STR("\n"));
}
