// The twin of ../programs/sieve.rs.

#include "twin.h"

typedef struct {
    Bools *composite;
} Sieve;

static inline int limit(Sieve *self) { return self->composite->length - 1; }
static inline bool is_prime(Sieve *self, int number) { return number >= 2 && !AT(self->composite, number); }

static inline void cross_out_multiples(Sieve *self, int prime) {
    for (int multiple = prime * prime; multiple < self->composite->length; multiple += prime)
        AT(self->composite, multiple) = true;
}

static inline Sieve *new_sieve(int limit) {
    Sieve *self = NEW(Sieve);
    self->composite = new_bools(limit + 1);
    for (int candidate = 2; candidate * candidate <= limit; candidate++)
        if (is_prime(self, candidate)) cross_out_multiples(self, candidate);
    return self;
}

static inline int pairs(Sieve *self, int distance) {
    int count = 0;
    for (int number = 0; number + distance <= limit(self); number++)
        if (is_prime(self, number) && is_prime(self, number + distance)) count++;
    return count;
}

static inline int goldbach(Sieve *self, int even) {
    int part = 1;
    bool found = false;
    while (!found) {
        part += 2;
        found = is_prime(self, part) && is_prime(self, even - part);
    }
    return part;
}

static inline int hardest_goldbach(Sieve *self, int bound) {
    int hardest = 0;
    for (int even = 6; even <= bound; even += 2) {
        int part = goldbach(self, even);
        if (part > hardest) hardest = part;
    }
    return hardest;
}

static void program(void) {
    Sieve *sieve = new_sieve(in_i32());
    out_i32(pairs(sieve, 0));
    out_string(STR(" "));
    out_i32(pairs(sieve, 2));
    out_string(STR(" "));
    out_i32(hardest_goldbach(sieve, limit(sieve) / 4));
    out_string(STR("\n"));
}
