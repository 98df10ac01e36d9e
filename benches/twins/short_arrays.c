// The twin of ../programs/short_arrays.rs.

#include "twin.h"

typedef struct { Ints *data, *work; int mode; } Window;
#define DATA(i) AT(self->data, i)
#define WORK(i) AT(self->work, i)
static inline Window *new_window(int size, int m) { Window *self = NEW(Window); *self = (Window){new_ints(size), new_ints(size), m}; return self; }
static inline void fill(Window *self, int v) { for (int i = 0; i < self->data->length; i++) DATA(i) = v; }
static inline void copy(Window *self) { for (int i = 0; i < self->data->length; i++) WORK(i) = DATA(i); }
static inline void prefix(Window *self) { for (int i = 1; i < self->work->length; i++) WORK(i) += WORK(i - 1); }
static inline void apply(Window *self, int k) {
    for (int i = 0; i < self->data->length; i++)
        if (self->mode == 0) DATA(i) += k - i;
        else if (self->mode == 1) DATA(i) = k * i - DATA(i);
        else DATA(i) = DATA(i) / 2 + k;
}
static inline int extreme(Window *self, bool largest) {
    int best = WORK(0);
    for (int i = 1; i < self->work->length; i++)
        if (largest ? WORK(i) > best : WORK(i) < best) best = WORK(i);
    return best;
}
static inline int step(Window *self, int k) {
    if (k % 4 == 0) fill(self, k);
    apply(self, k % 16 - 8); copy(self); prefix(self);
    return extreme(self, true) - extreme(self, false);
}
static void program(void) {
    int n = in_i32(), total = 0;
    Window *a = new_window(4, 0), *b = new_window(7, 1), *c = new_window(10, 2);
    for (int i = 0; i < n; i++) total += step(a, i) + step(b, i + 1) + step(c, i + 2);
    out_i32(total); out_string(STR("\n"));
}
