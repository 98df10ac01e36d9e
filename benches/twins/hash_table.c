// The twin of ../programs/hash_table.rs.

#include "twin.h"

typedef struct {
    Ints *keys, *counts;
    Bools *used;
    int size;
} Counter;

static inline int get_size(Counter *self) { return self->size; }
static inline int capacity(Counter *self) { return self->keys->length; }

static inline void reset(Counter *self, int slots) {
    self->keys = new_ints(slots);
    self->counts = new_ints(slots);
    self->used = new_bools(slots);
    self->size = 0;
}

static inline Counter *new_counter(void) {
    Counter *self = NEW(Counter);
    reset(self, 16);
    return self;
}

static inline int hash(Counter *self, int key) {
    int mixed = key * 1540483477 / 256;
    if (mixed < 0) mixed = -mixed;
    return modulo(mixed, capacity(self));
}

static inline int slot_of(Counter *self, int key) {
    int slot = hash(self, key);
    while (AT(self->used, slot) && AT(self->keys, slot) != key) {
        slot++;
        if (slot == capacity(self)) slot = 0;
    }
    return slot;
}

static inline void add(Counter *self, int key, int amount);

static inline void grow(Counter *self) {
    Ints *old_keys = self->keys, *old_counts = self->counts;
    Bools *old_used = self->used;
    reset(self, capacity(self) * 2);
    for (int i = 0; i < old_keys->length; i++)
        if (AT(old_used, i)) add(self, AT(old_keys, i), AT(old_counts, i));
}

static inline void add(Counter *self, int key, int amount) {
    if (self->size * 2 > capacity(self)) grow(self);
    int slot = slot_of(self, key);
    if (!AT(self->used, slot)) {
        AT(self->used, slot) = true;
        AT(self->keys, slot) = key;
        self->size++;
    }
    AT(self->counts, slot) += amount;
}

static inline int count(Counter *self, int key) { return AT(self->counts, slot_of(self, key)); }

static void program(void) {
    int n = in_i32(), checksum = 0;
    Random *random = new_random(9);
    Counter *counter = new_counter();
    for (int i = 0; i < n; i++) add(counter, below(random, n / 16) * 7, 1);
    for (int i = 0; i < n; i++) checksum = checksum * 5 + count(counter, i);
    out_i32(get_size(counter));
    out_string(STR(" "));
    out_i32(checksum);
    out_string(STR("\n"));
}
