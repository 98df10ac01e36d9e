// Carves a maze with a union-find structure, then explores it breadth first from several places.

class Random {
    I32: state;

    create(I32: seed) { state = seed; }

    // A number from 0 to bound - 1.
    fn below(I32: bound) -> I32 {
        state = (state * 1741 + 2731) % 1048573;
        return state % bound;
    }
}

class Partition {
    Array I32: parent;
    I32: sets;

    create(I32: size) {
        parent = new I32[size];
        while (sets < size) {
            parent[sets] = sets;
            sets = sets + 1;
        }
    }

    fn count() -> I32 { return sets; }

    fn find(I32: item) -> I32 {
        while (parent[item] != item) {
            parent[item] = parent[parent[item]];
            item = parent[item];
        }
        return item;
    }

    fn join(I32: a, I32: b) -> Bool {
        a = find(a);
        b = find(b);
        if (a == b) { return false; }
        parent[a] = b;
        sets = sets - 1;
        return true;
    }
}

class Queue {
    Array I32: items;
    I32: head, tail;

    create(I32: capacity) { items = new I32[capacity]; }

    fn is_empty() -> Bool { return head == tail; }

    fn put(I32: item) -> void {
        items[tail] = item;
        tail = tail + 1;
    }

    fn take() -> I32 {
        head = head + 1;
        return items[head - 1];
    }
}

class Maze {
    I32: side;
    Array Bool: open_east, open_south;
    Array I32: steps;
    Queue: frontier;

    create(I32: side, Random: random) {
        Partition: rooms;
        I32: cell;
        self.side = side;
        open_east = new Bool[cells()];
        open_south = new Bool[cells()];
        rooms = new Partition(cells());
        while (rooms.count() > 1) {
            if (random.below(3) == 0 && cell % side < side - 1 && rooms.join(cell, cell + 1)) {
                open_east[cell] = true;
            }
            if (random.below(3) == 0 && cell + side < cells() && rooms.join(cell, cell + side)) {
                open_south[cell] = true;
            }
            cell = (cell + 1) % cells();
        }
    }

    fn cells() -> I32 { return side * side; }

    fn reach(I32: cell, I32: count) -> void {
        if (steps[cell] == 0) {
            steps[cell] = count;
            (frontier.put(cell));
        }
    }

    // The number of cells on the longest path from start.
    fn farthest_from(I32: start) -> I32 {
        I32: cell, count;
        steps = new I32[cells()];
        frontier = new Queue(cells());
        (reach(start, 1));
        while (!frontier.is_empty()) {
            cell = frontier.take();
            count = steps[cell];
            if (open_east[cell]) { (reach(cell + 1, count + 1)); }
            if (open_south[cell]) { (reach(cell + side, count + 1)); }
            if (cell >= 1 && open_east[cell - 1]) { (reach(cell - 1, count + 1)); }
            if (cell >= side && open_south[cell - side]) { (reach(cell - side, count + 1)); }
        }
        return count;
    }
}

fn main() {
    I32: i;
    Array I32: lengths;
    Random: random;
    Maze: maze;
    random = new Random(8);
    maze = new Maze(IO.in_i32(), random);
    lengths = new I32[6];
    while (i < lengths.length()) {
        lengths[i] = maze.farthest_from(random.below(maze.cells()));
        i = i + 1;
    }
    (IO.out_array(lengths));
    (IO.out_string("\n"));
}
