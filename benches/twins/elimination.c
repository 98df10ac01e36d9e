// The twin of ../programs/elimination.tiny.

#include "twin.h"

typedef int Row[40];

static inline void next_random(int *state, int *result) {
    *state = *state * 1103515245 + 12345;
    *result = (*state / 65536 + 32768) % DIVISOR(8191);
}

static inline void fill(Row *m, int *state) {
    for (int i = 0; i < 40; i++)
        for (int j = 0; j < 40; j++) {
            int value;
            next_random(state, &value);
            m[within(i, 40)][within(j, 40)] = value;
        }
}

static inline void swap(int *a, int *b) {
    int kept = *a;
    *a = *b;
    *b = kept;
}

static inline void eliminate(int *target, int *pivot, int column) {
    int scale = pivot[within(column, 40)], factor = 8191 - target[column];
    for (; column < 40; column++)
        target[column] = (target[within(column, 40)] * scale + pivot[column] * factor) % DIVISOR(8191);
}

static inline void triangulate(Row *m, int *product) {
    *product = 1;
    for (int column = 0; column < 40; column++) {
        int best = column;
        for (int i = column; i < 40; i++)
            if (m[within(i, 40)][within(column, 40)] > m[within(best, 40)][column]) best = i;
        for (int i = 0; i < 40; i++) swap(&m[within(column, 40)][within(i, 40)], &m[within(best, 40)][i]);
        for (int i = column + 1; i < 40; i++) eliminate(m[within(i, 40)], m[within(column, 40)], column);
        *product = *product * m[within(column, 40)][column] % DIVISOR(8191);
    }
}

static inline void sift(int *h, int parent, int size) {
    int child = 2 * parent + 1;
    while (child < size) {
        if (child + 1 < size && h[within(child + 1, 1600)] > h[within(child, 1600)]) child++;
        if (h[within(child, 1600)] > h[within(parent, 1600)]) {
            swap(&h[child], &h[parent]);
            parent = child;
            child = 2 * parent + 1;
        } else {
            child = size;
        }
    }
}

static inline void sort(int *h) {
    for (int i = 799; i >= 0; i--) sift(h, i, 1600);
    for (int i = 1599; i > 0; i--) {
        swap(&h[0], &h[within(i, 1600)]);
        sift(h, 0, i);
    }
}

static void program(void) {
    static Row m[40];
    static int h[1600];
    int seed = 0, product, checksum = 0;
    for (int rounds = in_i32(); rounds > 0; rounds--) {
        fill(m, &seed);
        triangulate(m, &product);
        for (int i = 0; i < 1600; i++) h[within(i, 1600)] = m[within(i / DIVISOR(40), 40)][within(i % DIVISOR(40), 40)];
        sort(h);
        checksum = checksum * 31 + product + h[1200];
    }
    out_i32(checksum);
    out_string(STR("\n"));
}
