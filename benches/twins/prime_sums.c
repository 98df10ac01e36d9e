// The twin of ../programs/prime_sums.sc.

#include "twin.h"

DEFINE_ARRAY(Longs, Long, new_longs)

typedef struct {
    long length;
    long capacity;
    Long *items;
} List;

static inline void append(List *list, Long item) {
    if (list->length == list->capacity) {
        Longs *larger = new_longs(list->capacity = 2 * list->capacity + 4);
        for (int i = 0; i < list->length; i++) larger->items[i] = list->items[i];
        list->items = larger->items;
    }
    list->items[list->length++] = item;
}

// The remainder is taken on 32 bits, which needs no library routine.
static inline bool is_prime(int number, List *primes) {
    for (int i = 0; i < primes->length; i++) {
        Long prime = AT(primes, i);
        if (prime * prime > number) break;
        if (modulo(number, prime) == 0) return false;
    }
    return true;
}

static inline List *primes_below(int limit) {
    List *primes = NEW(List);
    for (int number = 2; number < limit; number++)
        if (is_prime(number, primes)) append(primes, number);
    return primes;
}

static inline Long ways(int total, List *parts) {
    Longs *counts = new_longs(total + 1);
    AT(counts, 0) = 1;
    for (int i = 0; i < parts->length && AT(parts, i) <= total; i++) {
        int part = AT(parts, i);
        for (int sum = part; sum <= total; sum++) {
            Long count = AT(counts, sum) + AT(counts, sum - part);
            AT(counts, sum) = count < 1000000000039 ? count : count - 1000000000039;
        }
    }
    return AT(counts, total);
}

static void program(void) {
    List *primes = primes_below(10000);
    out_line(primes->length);
    out_line(ways(1200, primes));
}
