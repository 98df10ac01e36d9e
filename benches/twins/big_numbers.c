// The twin of ../programs/big_numbers.rs.

#include "twin.h"

enum { BASE = 10000 };

typedef struct {
    Ints *limbs;
    int length;
} Natural;

static inline int limb(Natural *self, int position) { return position < self->length ? AT(self->limbs, position) : 0; }

static inline void append(Natural *self, int value) {
    if (self->length == self->limbs->length) {
        Ints *larger = new_ints(self->length * 2);
        for (int i = 0; i < self->length; i++) AT(larger, i) = AT(self->limbs, i);
        self->limbs = larger;
    }
    AT(self->limbs, self->length) = value;
    self->length++;
}

static inline void append_carry(Natural *self, int carry) {
    for (; carry > 0; carry /= DIVISOR(BASE)) append(self, carry % DIVISOR(BASE));
}

static inline Natural *new_natural(int value) {
    Natural *self = NEW(Natural);
    self->limbs = new_ints(4);
    append_carry(self, value);
    return self;
}

static inline void multiply(Natural *self, int factor) {
    int carry = 0;
    for (int i = 0; i < self->length; i++) {
        carry += AT(self->limbs, i) * factor;
        AT(self->limbs, i) = carry % DIVISOR(BASE);
        carry /= DIVISOR(BASE);
    }
    append_carry(self, carry);
}

static inline void add(Natural *self, Natural *other) {
    int carry = 0;
    USE(other);
    while (self->length < other->length) append(self, 0);
    for (int i = 0; i < self->length; i++) {
        AT(self->limbs, i) = AT(self->limbs, i) + limb(other, i) + carry;
        carry = 0;
        if (AT(self->limbs, i) >= BASE) {
            AT(self->limbs, i) -= BASE;
            carry = 1;
        }
    }
    append_carry(self, carry);
}

static inline int digit_sum(Natural *self) {
    int sum = 0;
    for (int i = 0; i < self->length; i++)
        for (int rest = AT(self->limbs, i); rest > 0; rest /= DIVISOR(10)) sum += rest % DIVISOR(10);
    return sum;
}

static void program(void) {
    int n = in_i32();
    Natural *factorial = new_natural(1), *even = new_natural(0), *odd = new_natural(1);
    for (int i = 0; i < n; i++) {
        multiply(factorial, i + 1);
        add(even, odd);
        add(odd, even);
    }
    out_i32(digit_sum(factorial));
    out_string(STR(" "));
    out_i32(digit_sum(even));
    out_string(STR("\n"));
}
