// Dijkstra's algorithm on a sparse graph, with a binary heap.

class Random {
    I32: state;

    create(I32: seed) { state = seed; }

    // A number from 0 to bound - 1.
    fn below(I32: bound) -> I32 {
        state = (state * 1741 + 2731) % 1048573;
        return state % bound;
    }
}

class Heap {
    Array I32: keys, items;
    I32: size;

    create(I32: capacity) {
        keys = new I32[capacity];
        items = new I32[capacity];
    }

    fn is_empty() -> Bool { return size == 0; }
    fn least_key() -> I32 { return keys[0]; }
    fn least_item() -> I32 { return items[0]; }

    fn place(I32: position, I32: key, I32: item) -> void {
        keys[position] = key;
        items[position] = item;
    }

    fn insert(I32: key, I32: item) -> void {
        I32: hole, parent;
        Bool: settled;
        hole = size;
        size = size + 1;
        while (hole > 0 && !settled) {
            parent = (hole - 1) / 2;
            if (keys[parent] <= key) {
                settled = true;
            } else {
                (place(hole, keys[parent], items[parent]));
                hole = parent;
            }
        }
        (place(hole, key, item));
    }

    fn remove_least() -> void {
        I32: hole, child;
        Bool: settled;
        size = size - 1;
        while (!settled && 2 * hole + 1 < size) {
            child = 2 * hole + 1;
            if (child + 1 < size && keys[child + 1] < keys[child]) { child = child + 1; }
            if (keys[size] <= keys[child]) {
                settled = true;
            } else {
                (place(hole, keys[child], items[child]));
                hole = child;
            }
        }
        (place(hole, keys[size], items[size]));
    }
}

// Edges are numbered from 1, and those that leave one vertex are chained through `next`.
class Graph {
    Array I32: first, next, target, weight;
    I32: edges;

    create(I32: vertices, I32: capacity) {
        first = new I32[vertices];
        next = new I32[capacity + 1];
        target = new I32[capacity + 1];
        weight = new I32[capacity + 1];
    }

    fn connect(I32: from, I32: to, I32: cost) -> void {
        edges = edges + 1;
        next[edges] = first[from];
        target[edges] = to;
        weight[edges] = cost;
        first[from] = edges;
    }

    fn total_distance_from(I32: source) -> I32 {
        Array I32: distance;
        Array Bool: seen;
        Heap: heap;
        I32: vertex, cost, edge, to, total;
        distance = new I32[first.length()];
        seen = new Bool[first.length()];
        heap = new Heap(edges + 1);
        seen[source] = true;
        (heap.insert(0, source));
        while (!heap.is_empty()) {
            cost = heap.least_key();
            vertex = heap.least_item();
            (heap.remove_least());
            if (cost == distance[vertex]) {
                total = total + cost;
                edge = first[vertex];
                while (edge != 0) {
                    to = target[edge];
                    if (!seen[to] || cost + weight[edge] < distance[to]) {
                        seen[to] = true;
                        distance[to] = cost + weight[edge];
                        (heap.insert(distance[to], to));
                    }
                    edge = next[edge];
                }
            }
        }
        return total;
    }
}

fn main() {
    I32: n, i, checksum;
    Random: random;
    Graph: graph;
    n = IO.in_i32();
    random = new Random(7);
    graph = new Graph(n, n * 5);
    while (i < n * 5) {
        (graph.connect(i / 5, random.below(n), 1 + random.below(100)));
        i = i + 1;
    }
    i = 0;
    while (i < 5) {
        checksum = checksum * 31 + graph.total_distance_from(random.below(n));
        i = i + 1;
    }
    (IO.out_i32(checksum));
    (IO.out_string("\n"));
}
