// The twin of ../programs/orbits.sc.

#include "twin.h"

DEFINE_ARRAY(Doubles, double, new_doubles)

static Doubles *x, *y, *vx, *vy, *mass;

static inline void place(int count) {
    x = new_doubles(count);
    y = new_doubles(count);
    vx = new_doubles(count);
    vy = new_doubles(count);
    mass = new_doubles(count);
    double along = 0.3;
    for (int i = 0; i < count; i++) {
        along = 3.9 * along * (1 - along);
        AT(x, i) = 10 * along;
        along = 3.9 * along * (1 - along);
        AT(y, i) = 10 * along;
        AT(mass, i) = 0.5 + along;
    }
}

static inline void attract(double interval) {
    for (int i = 0; i < x->length; i++)
        for (int j = i + 1; j < x->length; j++) {
            double dx = AT(x, j) - AT(x, i), dy = AT(y, j) - AT(y, i);
            double pull = ratio(interval, dx * dx + dy * dy + 0.25);
            AT(vx, i) += dx * AT(mass, j) * pull;
            AT(vy, i) += dy * AT(mass, j) * pull;
            AT(vx, j) -= dx * AT(mass, i) * pull;
            AT(vy, j) -= dy * AT(mass, i) * pull;
        }
}

static inline void drift(double interval) {
    for (int i = 0; i < x->length; i++) {
        AT(x, i) += AT(vx, i) * interval;
        AT(y, i) += AT(vy, i) * interval;
    }
}

static inline double kinetic_energy(void) {
    double energy = 0;
    for (int i = 0; i < x->length; i++) energy += 0.5 * AT(mass, i) * (AT(vx, i) * AT(vx, i) + AT(vy, i) * AT(vy, i));
    return energy;
}

static void program(void) {
    place(24);
    for (int step = 0; step < 150; step++) {
        attract(0.01);
        drift(0.01);
    }
    out_line((int)(kinetic_energy() * 1000000));
}
