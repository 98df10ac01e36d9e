// Bodies that attract each other in a plane, moved by the semi-implicit Euler method.

double x[], y[], vx[], vy[], mass[];

void place(int count) {
    x = new double[count];
    y = new double[count];
    vx = new double[count];
    vy = new double[count];
    mass = new double[count];
    double along = 0.3;
    for (int i = 0; i < count; i++) {
        along = 3.9 * along * (1 - along);
        x[i] = 10 * along;
        along = 3.9 * along * (1 - along);
        y[i] = 10 * along;
        mass[i] = 0.5 + along;
    }
}

void attract(double interval) {
    for (int i = 0; i < length(x); i++) {
        for (int j = i + 1; j < length(x); j++) {
            double dx = x[j] - x[i];
            double dy = y[j] - y[i];
            double pull = interval / (dx * dx + dy * dy + 0.25);
            vx[i] = vx[i] + dx * mass[j] * pull;
            vy[i] = vy[i] + dy * mass[j] * pull;
            vx[j] = vx[j] - dx * mass[i] * pull;
            vy[j] = vy[j] - dy * mass[i] * pull;
        }
    }
}

void drift(double interval) {
    for (int i = 0; i < length(x); i++) {
        x[i] = x[i] + vx[i] * interval;
        y[i] = y[i] + vy[i] * interval;
    }
}

double kineticEnergy() {
    double energy;
    for (int i = 0; i < length(x); i++) {
        energy = energy + 0.5 * mass[i] * (vx[i] * vx[i] + vy[i] * vy[i]);
    }
    return energy;
}

void main(int count, int steps) {
    place(count);
    for (int step = 0; step < steps; step++) {
        attract(0.01);
        drift(0.01);
    }
    WriteLine(truncate(kineticEnergy() * 1000000));
}

start with main(24, 150);
