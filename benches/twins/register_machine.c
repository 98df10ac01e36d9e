// The twin of ../programs/register_machine.rs.

#include "twin.h"

typedef struct { Ints *code, *registers, *memory; int size, pc, steps; bool flag, running; } Machine;

static inline Machine *new_machine(void) {
    Machine *self = NEW(Machine);
    self->code = new_ints(90); self->registers = new_ints(8); self->memory = new_ints(64);
    return self;
}
static inline int get_steps(Machine *self) { return self->steps; }
static inline int get(Machine *self, int r) { return AT(self->registers, r); }
static inline void set(Machine *self, int r, int value) { AT(self->registers, r) = value; }
static inline void emit(Machine *self, int op, int a, int b) {
    AT(self->code, self->size) = op; AT(self->code, self->size + 1) = a; AT(self->code, self->size + 2) = b;
    self->size += 3;
}
static inline int fetch(Machine *self) { return AT(self->code, self->pc++); }
static inline void step(Machine *self) {
    int op = fetch(self), a = fetch(self), b = fetch(self);
    switch (op) {
    case 0: self->running = false; break;
    case 1: set(self, a, b); break;
    case 2: set(self, a, get(self, b)); break;
    case 3: set(self, a, get(self, a) + get(self, b)); break;
    case 4: set(self, a, get(self, a) - get(self, b)); break;
    case 5: set(self, a, get(self, a) * get(self, b)); break;
    case 6: set(self, a, quotient(get(self, a), get(self, b))); break;
    case 7: set(self, a, modulo(get(self, a), get(self, b))); break;
    case 8: set(self, a, get(self, a) - 1); break;
    case 9: set(self, a, AT(self->memory, get(self, b))); break;
    case 10: AT(self->memory, get(self, b)) = get(self, a); break;
    case 11: self->flag = get(self, a) < get(self, b); break;
    case 12: if (get(self, a) != 0) self->pc = b; break;
    case 13: if (self->flag) self->pc = b; break;
    case 14: self->pc = b; break;
    default: set(self, 7, get(self, 7) + 1);
    }
    self->steps++;
}
static inline void run(Machine *self) { for (self->running = true; self->running;) step(self); }

static void program(void) {
    Machine *machine = new_machine();
    set(machine, 0, in_i32());
    emit(machine, 1, 1, 1);
    emit(machine, 1, 2, 64);
    emit(machine, 1, 3, 7);
    emit(machine, 2, 4, 1);
    emit(machine, 5, 4, 0);
    emit(machine, 4, 4, 3);
    emit(machine, 2, 5, 0);
    emit(machine, 7, 5, 2);
    emit(machine, 9, 6, 5);
    emit(machine, 3, 6, 4);
    emit(machine, 10, 6, 5);
    emit(machine, 6, 6, 3);
    emit(machine, 11, 6, 1);
    emit(machine, 13, 0, 48);
    emit(machine, 3, 1, 6);
    emit(machine, 14, 0, 57);
    emit(machine, 15, 0, 0);
    emit(machine, 4, 1, 5);
    emit(machine, 15, 0, 0);
    emit(machine, 8, 0, 0);
    emit(machine, 12, 0, 9);
    emit(machine, 0, 0, 0);
    run(machine);
    out_i32(get(machine, 1));
    out_string(STR("\n"));
    out_i32(get(machine, 7));
    out_string(STR("\n"));
    out_i32(get_steps(machine));
    out_string(STR("\n"));
}
