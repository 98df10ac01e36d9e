// The twin of ../programs/matrix.rs.

#include "twin.h"

typedef struct {
    int size;
    Ints *cells;
} Matrix;

static inline Matrix *new_matrix(int size) {
    Matrix *self = NEW(Matrix);
    self->size = size;
    self->cells = new_ints(size * size);
    return self;
}

static inline int get(Matrix *self, int row, int column) { return AT(self->cells, row * self->size + column); }

static inline void set(Matrix *self, int row, int column, int value) {
    AT(self->cells, row * self->size + column) = value;
}

static inline Matrix *identity(int size) {
    Matrix *result = new_matrix(size);
    for (int i = 0; i < size; i++) set(result, i, i, 1);
    return result;
}

static inline Matrix *times(Matrix *self, Matrix *other) {
    USE(other);
    Matrix *result = new_matrix(self->size);
    for (int row = 0; row < self->size; row++) {
        for (int column = 0; column < self->size; column++) {
            int sum = 0;
            for (int k = 0; k < self->size; k++) sum += get(self, row, k) * get(other, k, column);
            set(result, row, column, sum % DIVISOR(1009));
        }
    }
    return result;
}

static inline Matrix *power(Matrix *self, int exponent) {
    Matrix *result = identity(self->size), *square = self;
    while (exponent > 0) {
        if (exponent % 2 == 1) result = times(USE(result), square);
        exponent /= 2;
        if (exponent > 0) square = times(USE(square), square);
    }
    return result;
}

static inline int checksum(Matrix *self) {
    int sum = 0;
    for (int i = 0; i < self->cells->length; i++) sum = sum * 17 + AT(self->cells, i);
    return sum;
}

static void program(void) {
    int size = in_i32();
    Matrix *matrix = new_matrix(size);
    for (int row = 0; row < size; row++)
        for (int column = 0; column < size; column++)
            set(matrix, row, column, (row * row + 3 * column + row * column) % DIVISOR(23));
    out_i32(checksum(USE(power(matrix, size + 5))));
    out_string(STR("\n"));
}
