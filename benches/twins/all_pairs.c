// The twin of ../programs/all_pairs.tpp.

#include "twin.h"

enum { SIDE = 64 };

typedef struct {
    Long distancia[SIDE][SIDE];
    int nodos;
} Grafo;

#define DISTANCIA(i, j) (self->distancia[within(i, SIDE)][within(j, SIDE)])

static inline void conecta(Grafo *self, int n) {
    Long peso = 0;
    self->nodos = n;
    for (int i = 0; i < self->nodos; i++)
        for (int j = 0; j < self->nodos; j++) {
            peso = checked_sum(checked_sum(peso, 7919), i);
            if (peso >= 10007) peso -= 10007;
            if (i != j) DISTANCIA(i, j) = checked_sum(peso, 1);
        }
}

static inline void acorta(Grafo *self) {
    for (int k = 0; k < self->nodos; k++)
        for (int i = 0; i < self->nodos; i++)
            for (int j = 0; j < self->nodos; j++) {
                Long rodeo = checked_sum(DISTANCIA(i, k), DISTANCIA(k, j));
                if (rodeo < DISTANCIA(i, j)) DISTANCIA(i, j) = rodeo;
            }
}

static inline Long suma(Grafo *self) {
    Long total = 0;
    for (int i = 0; i < self->nodos; i++)
        for (int j = 0; j < self->nodos; j++) total = checked_sum(total, DISTANCIA(i, j));
    return total;
}

static void program(void) {
    Grafo *grafo = NEW(Grafo);
    conecta(grafo, in_i32());
    acorta(grafo);
    out_line(suma(grafo));
}
