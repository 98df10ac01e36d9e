// The twin of ../programs/maze.rs.

#include "twin.h"

typedef struct {
    Ints *parent;
    int sets;
} Partition;

typedef struct {
    Ints *items;
    int head, tail;
} Queue;

typedef struct {
    int side;
    Bools *open_east, *open_south;
    Ints *steps;
    Queue *frontier;
} Maze;

static inline Partition *new_partition(int size) {
    Partition *self = NEW(Partition);
    self->parent = new_ints(size);
    for (; self->sets < size; self->sets++) AT(self->parent, self->sets) = self->sets;
    return self;
}

static inline int count(Partition *self) { return self->sets; }

static inline int find(Partition *self, int item) {
    while (AT(self->parent, item) != item) {
        AT(self->parent, item) = AT(self->parent, AT(self->parent, item));
        item = AT(self->parent, item);
    }
    return item;
}

static inline bool join(Partition *self, int a, int b) {
    a = find(self, a);
    b = find(self, b);
    if (a == b) return false;
    AT(self->parent, a) = b;
    self->sets--;
    return true;
}

static inline Queue *new_queue(int capacity) {
    Queue *self = NEW(Queue);
    self->items = new_ints(capacity);
    return self;
}

static inline bool is_empty(Queue *self) { return self->head == self->tail; }
static inline void put(Queue *self, int item) { AT(self->items, self->tail++) = item; }
static inline int take(Queue *self) { return AT(self->items, self->head++); }

static inline int cells(Maze *self) { return self->side * self->side; }

static inline Maze *new_maze(int side, Random *random) {
    static Ints unset;
    Maze *self = NEW(Maze);
    self->side = side;
    self->steps = &unset;
    self->open_east = new_bools(cells(self));
    self->open_south = new_bools(cells(self));
    Partition *rooms = new_partition(cells(self));
    for (int cell = 0; count(rooms) > 1; cell = modulo(cell + 1, cells(self))) {
        if (below(USE(random), 3) == 0 && modulo(cell, side) < side - 1 && join(rooms, cell, cell + 1))
            AT(self->open_east, cell) = true;
        if (below(random, 3) == 0 && cell + side < cells(self) && join(rooms, cell, cell + side))
            AT(self->open_south, cell) = true;
    }
    return self;
}

static inline void reach(Maze *self, int cell, int count) {
    if (AT(self->steps, cell) == 0) {
        AT(self->steps, cell) = count;
        put(USE(self->frontier), cell);
    }
}

static inline int farthest_from(Maze *self, int start) {
    int count = 0;
    self->steps = new_ints(cells(self));
    self->frontier = new_queue(cells(self));
    reach(self, start, 1);
    while (!is_empty(USE(self->frontier))) {
        int cell = take(self->frontier);
        count = AT(self->steps, cell);
        if (AT(self->open_east, cell)) reach(self, cell + 1, count + 1);
        if (AT(self->open_south, cell)) reach(self, cell + self->side, count + 1);
        if (cell >= 1 && AT(self->open_east, cell - 1)) reach(self, cell - 1, count + 1);
        if (cell >= self->side && AT(self->open_south, cell - self->side)) reach(self, cell - self->side, count + 1);
    }
    return count;
}

static void program(void) {
    Random *random = new_random(8);
    Maze *maze = new_maze(in_i32(), random);
    Ints *lengths = new_ints(6);
    for (int i = 0; i < lengths->length; i++) AT(lengths, i) = farthest_from(maze, below(random, cells(maze)));
    out_array(lengths);
    out_string(STR("\n"));
}
