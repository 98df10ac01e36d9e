// The twin of ../programs/quicksort.rs.

#include "twin.h"

typedef struct {
    Ints *items;
} Sorter;

static inline Sorter *new_sorter(Ints *items) {
    Sorter *self = NEW(Sorter);
    self->items = items;
    return self;
}

static inline bool less(Sorter *self, int i, int j) { return AT(self->items, i) < AT(self->items, j); }

static inline void swap(Sorter *self, int i, int j) {
    int kept = AT(self->items, i);
    AT(self->items, i) = AT(self->items, j);
    AT(self->items, j) = kept;
}

static inline int choose_pivot(Sorter *self, int low, int high) {
    int middle = low + (high - low) / 2;
    if (less(self, middle, low)) swap(self, middle, low);
    if (less(self, high, low)) swap(self, high, low);
    if (less(self, high, middle)) swap(self, high, middle);
    return AT(self->items, middle);
}

static inline void quicksort(Sorter *self, int low, int high) {
    if (high - low < 8) return;
    int pivot = choose_pivot(self, low, high), i = low, j = high;
    while (i <= j) {
        while (AT(self->items, i) < pivot) i++;
        while (AT(self->items, j) > pivot) j--;
        if (i <= j) swap(self, i++, j--);
    }
    quicksort(self, low, j);
    quicksort(self, i, high);
}

static inline void insertion_sort(Sorter *self) {
    for (int i = 1; i < self->items->length; i++) {
        int item = AT(self->items, i), j = i;
        for (; j > 0 && AT(self->items, j - 1) > item; j--) AT(self->items, j) = AT(self->items, j - 1);
        AT(self->items, j) = item;
    }
}

static inline void sort(Sorter *self) {
    quicksort(self, 0, self->items->length - 1);
    insertion_sort(self);
}

static inline bool is_sorted(Sorter *self) {
    bool sorted = true;
    for (int i = 1; sorted && i < self->items->length; i++)
        if (less(self, i, i - 1)) sorted = false;
    return sorted;
}

static void program(void) {
    int n = in_i32(), checksum = 0;
    Random *random = new_random(1);
    Ints *items = new_ints(n);
    for (int i = 0; i < n; i++) AT(items, i) = below(random, 100000);
    Sorter *sorter = new_sorter(items);
    sort(sorter);
    for (int i = 0; i < n; i++) checksum = checksum * 31 + AT(items, i);
    out_bool(is_sorted(sorter));
    out_string(STR(" "));
    out_i32(checksum);
    out_string(STR("\n"));
}
