// The twin of ../programs/particles.rs.

#include "twin.h"

typedef struct {
    int x, y;
} Vector;

typedef struct Particle {
    Vector *position, *velocity;
    int mass;
    struct Particle *next;
} Particle;

typedef struct {
    Particle *first;
} World;

static inline Vector *new_vector(int x, int y) {
    Vector *self = NEW(Vector);
    self->x = x;
    self->y = y;
    return self;
}

static inline int get_x(Vector *self) { return self->x; }
static inline int get_y(Vector *self) { return self->y; }

static inline Vector *plus(Vector *self, Vector *other) {
    return new_vector(self->x + USE(other)->x, self->y + other->y);
}

static inline Vector *minus(Vector *self, Vector *other) {
    return new_vector(self->x - USE(other)->x, self->y - other->y);
}

static inline Vector *times(Vector *self, int factor) { return new_vector(self->x * factor, self->y * factor); }
static inline Vector *over(Vector *self, int by) { return new_vector(quotient(self->x, by), quotient(self->y, by)); }
static inline int dot(Vector *self, Vector *other) { return self->x * USE(other)->x + self->y * other->y; }

static inline Particle *new_particle(Vector *position, int mass, Particle *next) {
    Particle *self = NEW(Particle);
    self->position = position;
    self->mass = mass;
    self->next = next;
    self->velocity = NEW(Vector);
    return self;
}

static inline Vector *pull_towards(Particle *self, Particle *other) {
    Vector *offset = minus(USE(USE(other)->position), self->position);
    int divisor = dot(offset, offset) / 64 + 100;
    return over(times(offset, other->mass), divisor);
}

static inline void accelerate(Particle *self, Particle *others) {
    Vector *force = NEW(Vector);
    for (; others; others = others->next)
        if (others != self) force = plus(force, pull_towards(self, others));
    self->velocity = over(times(plus(USE(self->velocity), force), 15), 16);
}

static inline bool is_outside(int coordinate) { return coordinate < 0 || coordinate > 10000; }

static inline void advance(Particle *self) {
    Vector *ahead = plus(USE(self->position), self->velocity);
    if (is_outside(get_x(ahead)) || is_outside(get_y(ahead))) self->velocity = times(self->velocity, -1);
    else self->position = ahead;
}

static inline int signature(Particle *self) {
    return dot(USE(self->position), new_vector(3, 5)) + dot(USE(self->velocity), self->velocity);
}

static inline World *new_world(int count, Random *random) {
    World *self = NEW(World);
    for (; count > 0; count--) {
        int x = below(USE(random), 10000), y = below(random, 10000);
        self->first = new_particle(new_vector(x, y), 50 + below(random, 200), self->first);
    }
    return self;
}

static inline void step(World *self) {
    for (Particle *particle = self->first; particle; particle = particle->next) accelerate(particle, self->first);
    for (Particle *particle = self->first; particle; particle = particle->next) advance(particle);
}

static inline int checksum(World *self) {
    int sum = 0;
    for (Particle *particle = self->first; particle; particle = particle->next) sum = sum * 31 + signature(particle);
    return sum;
}

static void program(void) {
    int steps = in_i32();
    World *world = new_world(20, new_random(10));
    for (; steps > 0; steps--) step(world);
    out_i32(checksum(world));
    out_string(STR("\n"));
}
