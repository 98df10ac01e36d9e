// The twin of ../programs/list_merge_sort.rs. Marking its functions `inline` makes it slower.

#include "twin.h"

typedef struct Node {
    int value;
    struct Node *next;
} Node;

typedef struct {
    Node *head;
} List;

static Node *new_node(int value, Node *next) {
    Node *self = NEW(Node);
    self->value = value;
    self->next = next;
    return self;
}

static int get_value(Node *self) { return self->value; }
static Node *get_next(Node *self) { return self->next; }
static void set_next(Node *self, Node *node) { self->next = node; }

static Node *split(Node *first) {
    Node *slow = first, *fast = get_next(USE(first));
    while (fast && get_next(fast)) {
        slow = get_next(USE(slow));
        fast = get_next(get_next(fast));
    }
    Node *second = get_next(USE(slow));
    set_next(slow, NULL);
    return second;
}

static Node *merge(Node *left, Node *right) {
    Node *anchor = NEW(Node), *last = anchor;
    while (left && right) {
        if (get_value(left) <= get_value(right)) {
            set_next(USE(last), left);
            left = get_next(left);
        } else {
            set_next(USE(last), right);
            right = get_next(right);
        }
        last = get_next(last);
    }
    set_next(USE(last), left ? left : right);
    return get_next(anchor);
}

static Node *sorted(Node *first) {
    if (!first || !get_next(first)) return first;
    Node *second = split(first);
    Node *left = sorted(first);
    return merge(left, sorted(second));
}

static void push(List *self, int value) { self->head = new_node(value, self->head); }
static void sort(List *self) { self->head = sorted(self->head); }

static void reverse(List *self) {
    Node *done = NULL;
    while (self->head) {
        Node *rest = get_next(self->head);
        set_next(self->head, done);
        done = self->head;
        self->head = rest;
    }
    self->head = done;
}

static int checksum(List *self) {
    int sum = 0;
    for (Node *node = self->head; node; node = get_next(node)) sum = sum * 31 + get_value(node);
    return sum;
}

static void program(void) {
    int n = in_i32();
    Random *random = new_random(2);
    List *list = NEW(List);
    for (; n > 0; n--) push(list, below(random, 50000));
    for (int round = 0; round < 2; round++) {
        sort(list);
        out_i32(checksum(list));
        out_string(STR("\n"));
        reverse(list);
    }
}
