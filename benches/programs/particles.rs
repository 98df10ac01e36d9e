// Particles that attract each other in a box. Every step of the arithmetic makes a new, short-lived vector.

class Random {
    I32: state;

    create(I32: seed) { state = seed; }

    // A number from 0 to bound - 1.
    fn below(I32: bound) -> I32 {
        state = (state * 1741 + 2731) % 1048573;
        return state % bound;
    }
}

class Vector {
    I32: x, y;

    create(I32: x, I32: y) {
        self.x = x;
        self.y = y;
    }

    fn get_x() -> I32 { return x; }
    fn get_y() -> I32 { return y; }
    fn plus(Vector: other) -> Vector { return new Vector(x + other.x, y + other.y); }
    fn minus(Vector: other) -> Vector { return new Vector(x - other.x, y - other.y); }
    fn times(I32: factor) -> Vector { return new Vector(x * factor, y * factor); }
    fn over(I32: divisor) -> Vector { return new Vector(x / divisor, y / divisor); }
    fn dot(Vector: other) -> I32 { return x * other.x + y * other.y; }
}

class Particle {
    Vector: position, velocity;
    I32: mass;
    pub Particle: next;

    create(Vector: position, I32: mass, Particle: next) {
        self.position = position;
        self.mass = mass;
        self.next = next;
        velocity = new Vector(0, 0);
    }

    fn pull_towards(Particle: other) -> Vector {
        Vector: offset;
        offset = other.position.minus(position);
        return offset.times(other.mass).over(offset.dot(offset) / 64 + 100);
    }

    fn accelerate(Particle: others) -> void {
        Vector: force;
        force = new Vector(0, 0);
        while (others != nil) {
            if (others != self) { force = force.plus(pull_towards(others)); }
            others = others.next;
        }
        velocity = velocity.plus(force).times(15).over(16);
    }

    fn is_outside(I32: coordinate) -> Bool { return coordinate < 0 || coordinate > 10000; }

    fn advance() -> void {
        Vector: ahead;
        ahead = position.plus(velocity);
        if (is_outside(ahead.get_x()) || is_outside(ahead.get_y())) {
            velocity = velocity.times(-1);
        } else {
            position = ahead;
        }
    }

    fn signature() -> I32 { return position.dot(new Vector(3, 5)) + velocity.dot(velocity); }
}

class World {
    Particle: first;

    create(I32: count, Random: random) {
        while (count > 0) {
            first = new Particle(new Vector(random.below(10000), random.below(10000)), 50 + random.below(200), first);
            count = count - 1;
        }
    }

    fn step() -> void {
        Particle: particle;
        particle = first;
        while (particle != nil) {
            (particle.accelerate(first));
            particle = particle.next;
        }
        particle = first;
        while (particle != nil) {
            (particle.advance());
            particle = particle.next;
        }
    }

    fn checksum() -> I32 {
        Particle: particle;
        I32: sum;
        particle = first;
        while (particle != nil) {
            sum = sum * 31 + particle.signature();
            particle = particle.next;
        }
        return sum;
    }
}

fn main() {
    I32: steps;
    World: world;
    steps = IO.in_i32();
    world = new World(20, new Random(10));
    while (steps > 0) {
        (world.step());
        steps = steps - 1;
    }
    (IO.out_i32(world.checksum()));
    (IO.out_string("\n"));
}
