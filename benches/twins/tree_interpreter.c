// The twin of ../programs/tree_interpreter.rs.

#include "twin.h"

typedef struct {
    Ints *slots;
} Environment;

// With one virtual method, a term holds it directly and needs no table.
typedef struct Term {
    int (*evaluate)(struct Term *, Environment *);
} Term;

typedef struct { Term term; int value; } Number;
typedef struct { Term term; int slot; } Variable;
typedef struct { Term term, *left, *right; int operator; } Binary;
typedef struct { Term term, *value; int slot; } Assignment;
typedef struct { Term term, *first, *second; } Sequence;
typedef struct { Term term, *condition, *yes, *no; } Choice;
typedef struct { Term term, *condition, *body; } Loop;

#define NEW_TERM(Type, ...) ({ Type *term_ = NEW(Type); *term_ = (Type){__VA_ARGS__}; &term_->term; })

static inline Environment *new_environment(int count) {
    Environment *self = NEW(Environment);
    self->slots = new_ints(count);
    return self;
}

static inline int get(Environment *self, int slot) { return AT(self->slots, slot); }
static inline void set(Environment *self, int slot, int value) { AT(self->slots, slot) = value; }

INLINE int evaluate(Term *term, Environment *environment) { return USE(term)->evaluate(term, environment); }

static inline int evaluate_number(Term *term, Environment *environment) { return ((Number *)term)->value; }

static inline int evaluate_variable(Term *term, Environment *environment) {
    return get(USE(environment), ((Variable *)term)->slot);
}

static inline int evaluate_binary(Term *term, Environment *environment) {
    Binary *self = (Binary *)term;
    int a = evaluate(self->left, environment), b = evaluate(self->right, environment);
    if (self->operator == '+') return a + b;
    if (self->operator == '*') return a * b;
    if (self->operator == '/') return quotient(a, b);
    if (self->operator == '%') return modulo(a, b);
    return a < b;
}

static inline int evaluate_assignment(Term *term, Environment *environment) {
    Assignment *self = (Assignment *)term;
    int value = evaluate(self->value, environment);
    set(USE(environment), self->slot, value);
    return 0;
}

static inline int evaluate_sequence(Term *term, Environment *environment) {
    Sequence *self = (Sequence *)term;
    evaluate(self->first, environment);
    return evaluate(self->second, environment);
}

static inline int evaluate_choice(Term *term, Environment *environment) {
    Choice *self = (Choice *)term;
    if (evaluate(self->condition, environment) != 0) return evaluate(self->yes, environment);
    return evaluate(self->no, environment);
}

static inline int evaluate_loop(Term *term, Environment *environment) {
    Loop *self = (Loop *)term;
    while (evaluate(self->condition, environment) != 0) evaluate(self->body, environment);
    return 0;
}

static inline Term *number(int value) { return NEW_TERM(Number, {evaluate_number}, value); }
static inline Term *variable(int slot) { return NEW_TERM(Variable, {evaluate_variable}, slot); }

static inline Term *assignment(int slot, Term *value) {
    return NEW_TERM(Assignment, {evaluate_assignment}, value, slot);
}

static inline Term *sequence(Term *first, Term *second) {
    return NEW_TERM(Sequence, {evaluate_sequence}, first, second);
}

static inline Term *loop(Term *condition, Term *body) { return NEW_TERM(Loop, {evaluate_loop}, condition, body); }

static inline Term *binary(Term *left, int operator, Term *right) {
    return NEW_TERM(Binary, {evaluate_binary}, left, right, operator);
}

static inline Term *choice(Term *condition, Term *yes, Term *no) {
    return NEW_TERM(Choice, {evaluate_choice}, condition, yes, no);
}

static inline Term *becomes(Term *variable, Term *value) { return assignment(((Variable *)variable)->slot, value); }
static inline Term *increment(Term *variable) { return becomes(variable, binary(variable, '+', number(1))); }

static void program(void) {
    Term *start = variable(0), *x = variable(1), *steps = variable(2), *one = number(1), *two = number(2);
    Term *tripled = binary(binary(x, '*', number(3)), '+', one);
    Term *step = becomes(x, choice(binary(x, '%', two), tripled, binary(x, '/', two)));
    Term *descend = loop(binary(one, '<', x), sequence(step, increment(steps)));
    Term *body = sequence(sequence(increment(start), becomes(x, start)), descend);
    Term *whole = loop(binary(start, '<', number(in_i32())), body);
    out_i32(evaluate(sequence(whole, steps), new_environment(3)));
    out_string(STR("\n"));
}
