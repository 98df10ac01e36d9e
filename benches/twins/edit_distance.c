// The twin of ../programs/edit_distance.rs.

#include "twin.h"

// A Unicode character. It is no kind of `int`, so that storing a distance is known to leave the bases alone.
typedef unsigned long Char;
DEFINE_ARRAY(Chars, Char, new_chars)

typedef struct {
    Chars *bases;
} Strand;

static inline int min(int a, int b) { return a < b ? a : b; }
static inline int max(int a, int b) { return a > b ? a : b; }

static inline Strand *new_strand(int length, Random *random) {
    Strand *self = NEW(Strand);
    self->bases = new_chars(length);
    for (int i = 0; i < length; i++) {
        int pick = below(USE(random), 4);
        AT(self->bases, i) = pick == 0 ? 'A' : pick == 1 ? 'C' : pick == 2 ? 'G' : 'T';
    }
    return self;
}

static inline int length(Strand *self) { return self->bases->length; }
static inline Char at(Strand *self, int i) { return AT(self->bases, i); }

static inline int distance(Strand *self, Strand *other) {
    USE(other);
    Ints *previous = new_ints(length(other) + 1), *current = new_ints(length(other) + 1);
    for (int j = 0; j <= length(other); j++) AT(previous, j) = j;
    for (int i = 1; i <= length(self); i++) {
        AT(current, 0) = i;
        for (int j = 1; j <= length(other); j++) {
            int cost = at(self, i - 1) != at(other, j - 1);
            AT(current, j) = min(AT(previous, j - 1) + cost, min(AT(previous, j), AT(current, j - 1)) + 1);
        }
        Ints *spare = previous;
        previous = current;
        current = spare;
    }
    return AT(previous, length(other));
}

static inline int common(Strand *self, Strand *other) {
    int width = length(USE(other)) + 1;
    Ints *table = new_ints((length(self) + 1) * width);
    for (int i = 1; i <= length(self); i++) {
        for (int j = 1; j < width; j++) {
            if (at(self, i - 1) == at(other, j - 1)) AT(table, i * width + j) = AT(table, (i - 1) * width + j - 1) + 1;
            else AT(table, i * width + j) = max(AT(table, (i - 1) * width + j), AT(table, i * width + j - 1));
        }
    }
    return AT(table, table->length - 1);
}

static void program(void) {
    int n = in_i32();
    Random *random = new_random(3);
    Strand *first = new_strand(n, random), *second = new_strand(n - n / 4, random);
    out_i32(distance(first, second));
    out_string(STR(" "));
    out_i32(common(first, second));
    out_string(STR("\n"));
}
