// The twin of ../programs/life.rs.

#include "twin.h"

typedef struct {
    int side;
    Bools *cells;
} Grid;

static inline Grid *new_grid(int side) {
    Grid *self = NEW(Grid);
    self->side = side;
    self->cells = new_bools(side * side);
    return self;
}

static inline int wrap(Grid *self, int coordinate) {
    if (coordinate < 0) return coordinate + self->side;
    if (coordinate >= self->side) return coordinate - self->side;
    return coordinate;
}

static inline bool is_alive(Grid *self, int x, int y) {
    return AT(self->cells, wrap(self, y) * self->side + wrap(self, x));
}

static inline void set(Grid *self, int x, int y, bool alive) { AT(self->cells, y * self->side + x) = alive; }

static inline void scatter(Grid *self, Random *random) {
    for (int i = 0; i < self->cells->length; i++) AT(self->cells, i) = below(USE(random), 3) == 0;
}

static inline int neighbours(Grid *self, int x, int y) {
    int count = 0;
    for (int dy = -1; dy <= 1; dy++)
        for (int dx = -1; dx <= 1; dx++)
            if ((dx != 0 || dy != 0) && is_alive(self, x + dx, y + dy)) count++;
    return count;
}

static inline void step_into(Grid *self, Grid *next) {
    for (int y = 0; y < self->side; y++) {
        for (int x = 0; x < self->side; x++) {
            int count = neighbours(self, x, y);
            set(USE(next), x, y, count == 3 || (count == 2 && is_alive(self, x, y)));
        }
    }
}

static inline int population(Grid *self) {
    int count = 0;
    for (int i = 0; i < self->cells->length; i++)
        if (AT(self->cells, i)) count++;
    return count;
}

static void program(void) {
    int side = in_i32(), checksum = 0;
    Grid *current = new_grid(side), *next = new_grid(side);
    scatter(current, new_random(11));
    for (int generation = 0; generation < 30; generation++) {
        step_into(current, next);
        Grid *spare = current;
        current = next;
        next = spare;
        checksum = checksum * 31 + population(current);
    }
    out_i32(population(current));
    out_string(STR(" "));
    out_i32(checksum);
    out_string(STR("\n"));
}
