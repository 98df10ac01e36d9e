// The twin of ../programs/garbage_trees.rs.

#include "twin.h"

typedef struct Tree {
    struct Tree *left, *right;
    int label;
} Tree;

typedef struct {
    int max_depth;
} Nursery;

static inline Tree *new_leaf(int label) {
    Tree *self = NEW(Tree);
    self->label = label;
    return self;
}

static inline Tree *new_tree(int label, Tree *left, Tree *right) {
    Tree *self = new_leaf(label);
    self->left = left;
    self->right = right;
    return self;
}

static inline bool is_leaf(Tree *self) { return !self->left; }

static inline int weight(Tree *self) {
    if (is_leaf(self)) return self->label;
    return self->label + weight(self->left) - weight(USE(self->right));
}

static inline Tree *mirrored(Tree *self) {
    if (is_leaf(self)) return new_leaf(self->label);
    Tree *left = mirrored(USE(self->right));
    return new_tree(self->label, left, mirrored(USE(self->left)));
}

static inline Tree *grow(int label, int depth) {
    if (depth == 0) return new_leaf(label);
    Tree *left = grow(label * 3 + 1, depth - 1);
    return new_tree(label, left, grow(label * 2, depth - 1));
}

static inline Nursery *new_nursery(int max_depth) {
    Nursery *self = NEW(Nursery);
    self->max_depth = max_depth;
    return self;
}

static inline int rounds(Nursery *self, int depth) {
    int count = 8;
    for (; depth < self->max_depth; depth++) count *= 2;
    return count;
}

static inline int churn(Nursery *self, int depth) {
    int total = 0;
    for (int round = rounds(self, depth); round > 0; round--) total += weight(USE(mirrored(USE(grow(round, depth)))));
    return total;
}

static void program(void) {
    int max_depth = in_i32();
    Tree *survivor = grow(1, max_depth + 1);
    Nursery *nursery = new_nursery(max_depth);
    for (int depth = 4; depth <= max_depth; depth += 2) {
        out_i32(churn(nursery, depth));
        out_string(STR("\n"));
    }
    out_i32(weight(USE(survivor)));
    out_string(STR("\n"));
}
