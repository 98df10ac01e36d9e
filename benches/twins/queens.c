// The twin of ../programs/queens.rs.

#include "twin.h"

typedef struct {
    int size;
    Ints *queens;
    Bools *columns, *rising, *falling;
} Board;

typedef struct {
    Board *board;
    int solutions, checksum;
} Solver;

static inline Board *new_board(int size) {
    Board *self = NEW(Board);
    self->size = size;
    self->queens = new_ints(size);
    self->columns = new_bools(size);
    self->rising = new_bools(2 * size - 1);
    self->falling = new_bools(2 * size - 1);
    return self;
}

static inline int get_size(Board *self) { return self->size; }

static inline bool is_safe(Board *self, int row, int column) {
    return !AT(self->columns, column) && !AT(self->rising, row + column) &&
           !AT(self->falling, row - column + self->size - 1);
}

static inline void mark(Board *self, int row, int column, bool attacked) {
    AT(self->columns, column) = attacked;
    AT(self->rising, row + column) = attacked;
    AT(self->falling, row - column + self->size - 1) = attacked;
}

static inline void place(Board *self, int row, int column) {
    AT(self->queens, row) = column;
    mark(self, row, column, true);
}

static inline void lift(Board *self, int row) { mark(self, row, AT(self->queens, row), false); }

static inline int signature(Board *self) {
    int value = 0;
    for (int row = 0; row < self->size; row++) value = value * self->size + AT(self->queens, row);
    return value;
}

static inline Solver *new_solver(Board *board) {
    Solver *self = NEW(Solver);
    self->board = board;
    return self;
}

static inline void fill(Solver *self, int row) {
    if (row == get_size(USE(self->board))) {
        self->solutions++;
        self->checksum = self->checksum * 31 + signature(self->board);
        return;
    }
    for (int column = 0; column < get_size(self->board); column++) {
        if (is_safe(self->board, row, column)) {
            place(self->board, row, column);
            fill(self, row + 1);
            lift(USE(self->board), row);
        }
    }
}

static void program(void) {
    Solver *solver = new_solver(new_board(in_i32()));
    fill(solver, 0);
    out_i32(solver->solutions);
    out_string(STR(" "));
    out_i32(solver->checksum);
    out_string(STR("\n"));
}
