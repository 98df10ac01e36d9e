// The twin of ../programs/avl_tree.rs.

#include "twin.h"

typedef struct Node {
    int key, height;
    struct Node *left, *right;
} Node;

typedef struct {
    Node *root;
    int size;
} Tree;

static inline Node *new_node(int key) {
    Node *self = NEW(Node);
    self->key = key;
    self->height = 1;
    return self;
}

static inline int height_of(Node *node) { return node ? node->height : 0; }
static inline int get_size(Tree *self) { return self->size; }
static inline int get_height(Tree *self) { return height_of(self->root); }

static inline int tilt(Node *node) {
    USE(node);
    return height_of(node->left) - height_of(node->right);
}

static inline void measure(Node *node) {
    if (tilt(node) > 0) node->height = height_of(node->left) + 1;
    else node->height = height_of(node->right) + 1;
}

static inline Node *rotate_right(Node *node) {
    Node *top = USE(node)->left;
    node->left = USE(top)->right;
    top->right = node;
    measure(node);
    measure(top);
    return top;
}

static inline Node *rotate_left(Node *node) {
    Node *top = USE(node)->right;
    node->right = USE(top)->left;
    top->left = node;
    measure(node);
    measure(top);
    return top;
}

static inline Node *rebalance(Node *node) {
    measure(node);
    if (tilt(node) > 1) {
        if (tilt(node->left) < 0) node->left = rotate_left(node->left);
        return rotate_right(node);
    }
    if (tilt(node) < -1) {
        if (tilt(node->right) > 0) node->right = rotate_right(node->right);
        return rotate_left(node);
    }
    return node;
}

static inline Node *insert_below(Tree *self, Node *node, int key) {
    if (!node) {
        self->size++;
        return new_node(key);
    }
    if (key == node->key) return node;
    if (key < node->key) node->left = insert_below(self, node->left, key);
    else node->right = insert_below(self, node->right, key);
    return rebalance(node);
}

static inline void insert(Tree *self, int key) { self->root = insert_below(self, self->root, key); }

static inline bool contains(Tree *self, int key) {
    Node *node = self->root;
    bool found = false;
    while (!found && node) {
        if (key == node->key) found = true;
        else if (key < node->key) node = node->left;
        else node = node->right;
    }
    return found;
}

static inline int fold(Node *node, int sum) {
    if (!node) return sum;
    return fold(node->right, fold(node->left, sum) * 31 + node->key);
}

static inline int checksum(Tree *self) { return fold(self->root, 0); }

static void program(void) {
    int n = in_i32(), hits = 0;
    Random *random = new_random(5);
    Tree *tree = NEW(Tree);
    for (int i = 0; i < n; i++) insert(tree, below(random, n * 4));
    for (int i = 0; i < n * 4; i++)
        if (contains(tree, i)) hits++;
    out_bool(hits == get_size(tree));
    out_string(STR(" "));
    out_i32(get_height(tree));
    out_string(STR(" "));
    out_i32(checksum(tree));
    out_string(STR("\n"));
}
