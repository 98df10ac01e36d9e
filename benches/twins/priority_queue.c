// The twin of ../programs/priority_queue.rs.

#include "twin.h"

typedef struct { Ints *items; int count; } Heap;
#define ITEM(i) AT(self->items, i)

static inline Heap *new_heap(int capacity) { Heap *self = NEW(Heap); self->items = new_ints(capacity); return self; }
static inline bool is_empty(Heap *self) { return self->count == 0; }
static inline int parent(int i) { return (i - 1) / 2; }
static inline bool less(Heap *self, int i, int j) { return ITEM(i) < ITEM(j); }
static inline void swap(Heap *self, int i, int j) { int kept = ITEM(i); ITEM(i) = ITEM(j); ITEM(j) = kept; }
static inline void push(Heap *self, int value) {
    int i = self->count++;
    ITEM(i) = value;
    for (; i > 0 && less(self, i, parent(i)); i = parent(i)) swap(self, i, parent(i));
}
static inline void sift_down(Heap *self, int i) {
    int left = 2 * i + 1, right = 2 * i + 2, smallest = i;
    if (left < self->count && less(self, left, smallest)) smallest = left;
    if (right < self->count && less(self, right, smallest)) smallest = right;
    if (smallest != i) { swap(self, i, smallest); sift_down(self, smallest); }
}
static inline int pop(Heap *self) {
    int top = ITEM(0);
    ITEM(0) = ITEM(--self->count);
    sift_down(self, 0);
    return top;
}
static inline void sort(Ints *values) {
    Heap *pile = new_heap(values->length);
    for (int i = 0; i < values->length; i++) push(pile, AT(values, i));
    for (int i = 0; !is_empty(pile); i++) AT(values, i) = pop(pile);
}

static void program(void) {
    int n = in_i32(), sum = 0, now = 0;
    Random *random = new_random(2);
    Heap *queue = new_heap(200);
    Ints *values = new_ints(n);
    for (int i = 0; i < 200; i++) push(queue, below(random, 1000));
    for (int i = 0; i < n; i++) {
        now = pop(queue);
        push(queue, now + below(random, 1000));
        AT(values, i) = below(random, 100000);
    }
    sort(values);
    for (int i = 0; i < n; i++) sum = sum * 7 + AT(values, i);
    out_i32(now);
    out_string(STR("\n"));
    out_i32(sum);
    out_string(STR("\n"));
}
