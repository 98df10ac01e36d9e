// The twin of ../programs/recursion.rs.

#include "twin.h"

typedef struct {
    int moves, checksum;
} Hanoi;

static inline int fibonacci(int n) {
    if (n < 2) return n;
    return fibonacci(n - 1) + fibonacci(n - 2);
}

static inline int ackermann(int m, int n) {
    if (m == 0) return n + 1;
    if (n == 0) return ackermann(m - 1, 1);
    return ackermann(m - 1, ackermann(m, n - 1));
}

static inline int takeuchi(int x, int y, int z) {
    if (y >= x) return z;
    return takeuchi(takeuchi(x - 1, y, z), takeuchi(y - 1, z, x), takeuchi(z - 1, x, y));
}

static inline int gcd(int a, int b) {
    if (b == 0) return a;
    return gcd(b, a % b);
}

static inline int coprimes(int n, int limit) {
    if (limit == 0) return 0;
    if (gcd(n, limit) == 1) return 1 + coprimes(n, limit - 1);
    return coprimes(n, limit - 1);
}

static inline int get_moves(Hanoi *self) { return self->moves; }
static inline int get_checksum(Hanoi *self) { return self->checksum; }

static inline void record(Hanoi *self, int from, int to) {
    self->moves++;
    self->checksum = self->checksum * 7 + from * 3 + to;
}

static inline void solve(Hanoi *self, int discs, int from, int to, int spare) {
    if (discs > 0) {
        solve(self, discs - 1, from, spare, to);
        record(self, from, to);
        solve(self, discs - 1, spare, to, from);
    }
}

static inline void line(Str label, int value) {
    out_string(label);
    out_i32(value);
    out_string(STR("\n"));
}

static void program(void) {
    int n = in_i32();
    line(STR("fibonacci "), fibonacci(n));
    line(STR("ackermann "), ackermann(2, n * 8));
    line(STR("takeuchi "), takeuchi(n * 3 / 4, n / 2, n / 4));
    line(STR("coprimes "), coprimes(n * 100, n * 100));
    Hanoi *towers = NEW(Hanoi);
    solve(towers, n * 2 / 3, 0, 2, 1);
    line(STR("moves "), get_moves(towers));
    line(STR("checksum "), get_checksum(towers));
}
