// The twin of ../programs/shapes.rs.

#include "twin.h"

typedef struct Shape Shape;

typedef struct {
    int (*area)(Shape *);
    int (*perimeter)(Shape *);
    void (*grow)(Shape *, int amount);
    bool (*is_compact)(Shape *);
} Methods;

struct Shape {
    const Methods *methods;
    Shape *next;
};

typedef struct {
    Shape shape;
    int width, height;
} Rectangle;

typedef struct {
    Shape shape;
    int radius;
} Circle;

typedef struct {
    Shape shape;
    Shape *outer, *hole;
} Frame;

typedef struct {
    Shape *first;
} Drawing;

INLINE int area(Shape *self) { return self->methods->area(self); }
INLINE int perimeter(Shape *self) { return self->methods->perimeter(self); }
INLINE void grow(Shape *self, int amount) { self->methods->grow(self, amount); }
INLINE bool is_compact(Shape *self) { return self->methods->is_compact(self); }

static inline bool shape_is_compact(Shape *self) { return area(self) * 20 > perimeter(self) * perimeter(self); }

static inline int rectangle_area(Shape *self) { return ((Rectangle *)self)->width * ((Rectangle *)self)->height; }

static inline int rectangle_perimeter(Shape *self) {
    return 2 * (((Rectangle *)self)->width + ((Rectangle *)self)->height);
}

static inline void rectangle_grow(Shape *self, int amount) { ((Rectangle *)self)->width += amount; }

static inline Shape *new_rectangle(int width, int height) {
    static const Methods methods = {rectangle_area, rectangle_perimeter, rectangle_grow, shape_is_compact};
    Rectangle *self = NEW(Rectangle);
    self->shape.methods = &methods;
    self->width = width;
    self->height = height;
    return &self->shape;
}

static inline void square_grow(Shape *self, int amount) {
    ((Rectangle *)self)->height = ((Rectangle *)self)->width += amount;
}

static inline bool square_is_compact(Shape *self) { return true; }

static inline Shape *new_square(int side) {
    static const Methods methods = {rectangle_area, rectangle_perimeter, square_grow, square_is_compact};
    Rectangle *self = NEW(Rectangle);
    self->shape.methods = &methods;
    self->width = self->height = side;
    return &self->shape;
}

static inline int circle_area(Shape *self) {
    return ((Circle *)self)->radius * ((Circle *)self)->radius * 355 / DIVISOR(113);
}

static inline int circle_perimeter(Shape *self) { return ((Circle *)self)->radius * 710 / DIVISOR(113); }
static inline void circle_grow(Shape *self, int amount) { ((Circle *)self)->radius += amount; }

static inline Shape *new_circle(int radius) {
    static const Methods methods = {circle_area, circle_perimeter, circle_grow, shape_is_compact};
    Circle *self = NEW(Circle);
    self->shape.methods = &methods;
    self->radius = radius;
    return &self->shape;
}

INLINE Shape *outer(Shape *frame) { return USE(((Frame *)frame)->outer); }
INLINE Shape *hole(Shape *frame) { return USE(((Frame *)frame)->hole); }

static inline int frame_area(Shape *self) { return area(outer(self)) - area(hole(self)); }
static inline int frame_perimeter(Shape *self) { return perimeter(outer(self)) + perimeter(hole(self)); }
static inline void frame_grow(Shape *self, int amount) { grow(outer(self), amount); }

static inline Shape *new_frame(Shape *outer, Shape *hole) {
    static const Methods methods = {frame_area, frame_perimeter, frame_grow, shape_is_compact};
    Frame *self = NEW(Frame);
    self->shape.methods = &methods;
    self->outer = outer;
    self->hole = hole;
    return &self->shape;
}

static inline void add(Drawing *self, Shape *shape) {
    USE(shape)->next = self->first;
    self->first = shape;
}

static inline void add_random(Drawing *self, Random *random) {
    int kind = below(USE(random), 4), size = 5 + below(random, 40);
    if (kind == 0) add(self, new_rectangle(size, 1 + below(random, 60)));
    else if (kind == 1) add(self, new_square(size));
    else if (kind == 2) add(self, new_circle(size));
    else add(self, new_frame(new_square(size * 2), new_circle(size / 2)));
}

static inline int survey(Drawing *self, int growth) {
    int total = 0;
    for (Shape *shape = self->first; shape; shape = shape->next) {
        if (is_compact(shape)) total += area(shape);
        else total -= perimeter(shape);
        grow(shape, growth);
    }
    return total;
}

static void program(void) {
    int n = in_i32(), checksum = 0;
    Random *random = new_random(6);
    Drawing *drawing = NEW(Drawing);
    for (int i = 0; i < n; i++) add_random(drawing, random);
    for (int i = 0; i < 120; i++) checksum = checksum * 3 + survey(drawing, 1 - i % 3);
    out_i32(checksum);
    out_string(STR("\n"));
}
