// The twin of ../programs/shortest_paths.rs.

#include "twin.h"

typedef struct {
    Ints *keys, *items;
    int size;
} Heap;

typedef struct {
    Ints *first, *next, *target, *weight;
    int edges;
} Graph;

static inline Heap *new_heap(int capacity) {
    Heap *self = NEW(Heap);
    self->keys = new_ints(capacity);
    self->items = new_ints(capacity);
    return self;
}

static inline bool is_empty(Heap *self) { return self->size == 0; }
static inline int least_key(Heap *self) { return AT(self->keys, 0); }
static inline int least_item(Heap *self) { return AT(self->items, 0); }

static inline void place(Heap *self, int position, int key, int item) {
    AT(self->keys, position) = key;
    AT(self->items, position) = item;
}

static inline void insert(Heap *self, int key, int item) {
    int hole = self->size++;
    bool settled = false;
    while (hole > 0 && !settled) {
        int parent = (hole - 1) / 2;
        if (AT(self->keys, parent) <= key) {
            settled = true;
        } else {
            place(self, hole, AT(self->keys, parent), AT(self->items, parent));
            hole = parent;
        }
    }
    place(self, hole, key, item);
}

static inline void remove_least(Heap *self) {
    int hole = 0;
    bool settled = false;
    self->size--;
    while (!settled && 2 * hole + 1 < self->size) {
        int child = 2 * hole + 1;
        if (child + 1 < self->size && AT(self->keys, child + 1) < AT(self->keys, child)) child++;
        if (AT(self->keys, self->size) <= AT(self->keys, child)) {
            settled = true;
        } else {
            place(self, hole, AT(self->keys, child), AT(self->items, child));
            hole = child;
        }
    }
    place(self, hole, AT(self->keys, self->size), AT(self->items, self->size));
}

static inline Graph *new_graph(int vertices, int capacity) {
    Graph *self = NEW(Graph);
    self->first = new_ints(vertices);
    self->next = new_ints(capacity + 1);
    self->target = new_ints(capacity + 1);
    self->weight = new_ints(capacity + 1);
    return self;
}

static inline void connect(Graph *self, int from, int to, int cost) {
    self->edges++;
    AT(self->next, self->edges) = AT(self->first, from);
    AT(self->target, self->edges) = to;
    AT(self->weight, self->edges) = cost;
    AT(self->first, from) = self->edges;
}

static inline int total_distance_from(Graph *self, int source) {
    int total = 0;
    Ints *distance = new_ints(self->first->length);
    Bools *seen = new_bools(self->first->length);
    Heap *queue = new_heap(self->edges + 1);
    AT(seen, source) = true;
    insert(queue, 0, source);
    while (!is_empty(queue)) {
        int cost = least_key(queue), vertex = least_item(queue);
        remove_least(queue);
        if (cost != AT(distance, vertex)) continue;
        total += cost;
        for (int edge = AT(self->first, vertex); edge != 0; edge = AT(self->next, edge)) {
            int to = AT(self->target, edge);
            if (!AT(seen, to) || cost + AT(self->weight, edge) < AT(distance, to)) {
                AT(seen, to) = true;
                AT(distance, to) = cost + AT(self->weight, edge);
                insert(queue, AT(distance, to), to);
            }
        }
    }
    return total;
}

static void program(void) {
    int n = in_i32(), checksum = 0;
    Random *random = new_random(7);
    Graph *graph = new_graph(n, n * 5);
    for (int i = 0; i < n * 5; i++) {
        int to = below(random, n);
        connect(graph, i / DIVISOR(5), to, 1 + below(random, 100));
    }
    for (int i = 0; i < 5; i++) checksum = checksum * 31 + total_distance_from(graph, below(random, n));
    out_i32(checksum);
    out_string(STR("\n"));
}
