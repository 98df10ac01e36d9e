// The twin of ../programs/knapsack.rs.

#include "twin.h"

typedef struct Item {
    int weight, value;
    struct Item *next;
} Item;

typedef struct {
    int capacity;
    Ints *best, *ways;
} Knapsack;

static inline Item *new_item(int weight, int value, Item *next) {
    Item *self = NEW(Item);
    self->weight = weight;
    self->value = value;
    self->next = next;
    return self;
}

static inline int get_weight(Item *self) { return self->weight; }
static inline int get_value(Item *self) { return self->value; }
static inline Item *get_next(Item *self) { return self->next; }

static inline Knapsack *new_knapsack(int capacity) {
    Knapsack *self = NEW(Knapsack);
    self->capacity = capacity;
    self->best = new_ints(capacity + 1);
    self->ways = new_ints(capacity + 1);
    AT(self->ways, 0) = 1;
    return self;
}

static inline void offer_once(Knapsack *self, Item *item) {
    USE(item);
    for (int room = self->capacity; room >= get_weight(item); room--) {
        int candidate = AT(self->best, room - get_weight(item)) + get_value(item);
        if (candidate > AT(self->best, room)) AT(self->best, room) = candidate;
    }
}

static inline void offer_freely(Knapsack *self, Item *item) {
    for (int total = get_weight(USE(item)); total < self->ways->length; total++)
        AT(self->ways, total) = (AT(self->ways, total) + AT(self->ways, total - get_weight(item))) % DIVISOR(1000007);
}

static inline int best_value(Knapsack *self) { return AT(self->best, self->capacity); }
static inline int exact_fillings(Knapsack *self) { return AT(self->ways, self->capacity); }

static void program(void) {
    int n = in_i32();
    Random *random = new_random(4);
    Item *items = NULL;
    for (int i = 0; i < n; i++) {
        int weight = 1 + below(random, 90);
        items = new_item(weight, 1 + below(random, 500), items);
    }
    Knapsack *knapsack = new_knapsack(n * 15);
    for (; items; items = get_next(items)) {
        offer_once(knapsack, items);
        offer_freely(knapsack, items);
    }
    out_i32(best_value(knapsack));
    out_string(STR(" "));
    out_i32(exact_fillings(knapsack));
    out_string(STR("\n"));
}
