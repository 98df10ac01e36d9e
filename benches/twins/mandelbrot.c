// The twin of ../programs/mandelbrot.tpp.

#include "twin.h"

static inline int escapa(double re, double im, int tope) {
    double x = 0, y = 0;
    for (int n = 0; n < tope; n++) {
        if (x * x + y * y > 4.0) return n;
        double siguiente = x * x - y * y + re;
        y = 2.0 * x * y + im;
        x = siguiente;
    }
    return tope;
}

static void program(void) {
    int lado = in_i32();
    Long total = 0, dentro = 0;
    double paso = ratio(2.5, lado), im = -1.25;
    for (int fila = 1; fila <= lado; fila++, im += paso) {
        double re = -2.0;
        for (int columna = 1; columna <= lado; columna++, re += paso) {
            int pasos = escapa(re, im, 200);
            total = checked_sum(total, pasos);
            if (pasos == 200) dentro = checked_sum(dentro, 1);
        }
    }
    out_line(dentro);
    out_line(total);
}
