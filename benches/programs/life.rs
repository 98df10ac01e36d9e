// Conway's Game of Life on a torus: a stencil over a grid of booleans.

class Random {
    I32: state;

    create(I32: seed) { state = seed; }

    // A number from 0 to bound - 1.
    fn below(I32: bound) -> I32 {
        state = (state * 1741 + 2731) % 1048573;
        return state % bound;
    }
}

class Grid {
    I32: side;
    Array Bool: cells;

    create(I32: side) {
        self.side = side;
        cells = new Bool[side * side];
    }

    fn wrap(I32: coordinate) -> I32 {
        if (coordinate < 0) { return coordinate + side; }
        if (coordinate >= side) { return coordinate - side; }
        return coordinate;
    }

    fn is_alive(I32: x, I32: y) -> Bool { return cells[wrap(y) * side + wrap(x)]; }
    fn set(I32: x, I32: y, Bool: alive) -> void { cells[y * side + x] = alive; }

    fn scatter(Random: random) -> void {
        I32: i;
        while (i < cells.length()) {
            cells[i] = random.below(3) == 0;
            i = i + 1;
        }
    }

    fn neighbours(I32: x, I32: y) -> I32 {
        I32: dx, dy, count;
        dy = -1;
        while (dy <= 1) {
            dx = -1;
            while (dx <= 1) {
                if ((dx != 0 || dy != 0) && is_alive(x + dx, y + dy)) { count = count + 1; }
                dx = dx + 1;
            }
            dy = dy + 1;
        }
        return count;
    }

    fn step_into(Grid: next) -> void {
        I32: x, y, count;
        while (y < side) {
            x = 0;
            while (x < side) {
                count = neighbours(x, y);
                (next.set(x, y, count == 3 || count == 2 && is_alive(x, y)));
                x = x + 1;
            }
            y = y + 1;
        }
    }

    fn population() -> I32 {
        I32: i, count;
        while (i < cells.length()) {
            if (cells[i]) { count = count + 1; }
            i = i + 1;
        }
        return count;
    }
}

fn main() {
    I32: side, generation, checksum;
    Grid: current, next, spare;
    side = IO.in_i32();
    current = new Grid(side);
    next = new Grid(side);
    (current.scatter(new Random(11)));
    while (generation < 30) {
        (current.step_into(next));
        spare = current;
        current = next;
        next = spare;
        checksum = checksum * 31 + current.population();
        generation = generation + 1;
    }
    (IO.out_i32(current.population()));
    (IO.out_string(" "));
    (IO.out_i32(checksum));
    (IO.out_string("\n"));
}
