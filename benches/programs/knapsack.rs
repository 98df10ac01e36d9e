// Dynamic programming over one row: the 0/1 knapsack, counting down, and ways to make change, counting up.

class Random {
    I32: state;

    create(I32: seed) { state = seed; }

    // A number from 0 to bound - 1.
    fn below(I32: bound) -> I32 {
        state = (state * 1741 + 2731) % 1048573;
        return state % bound;
    }
}

class Item {
    I32: weight, value;
    Item: next;

    create(I32: weight, I32: value, Item: next) {
        self.weight = weight;
        self.value = value;
        self.next = next;
    }

    fn get_weight() -> I32 { return weight; }
    fn get_value() -> I32 { return value; }
    fn get_next() -> Item { return next; }
}

class Knapsack {
    I32: capacity;
    Array I32: best, ways;

    create(I32: capacity) {
        self.capacity = capacity;
        best = new I32[capacity + 1];
        ways = new I32[capacity + 1];
        ways[0] = 1;
    }

    fn offer_once(Item: item) -> void {
        I32: room, candidate;
        room = capacity;
        while (room >= item.get_weight()) {
            candidate = best[room - item.get_weight()] + item.get_value();
            if (candidate > best[room]) { best[room] = candidate; }
            room = room - 1;
        }
    }

    fn offer_freely(Item: item) -> void {
        I32: total;
        total = item.get_weight();
        while (total < ways.length()) {
            ways[total] = (ways[total] + ways[total - item.get_weight()]) % 1000007;
            total = total + 1;
        }
    }

    fn best_value() -> I32 { return best[capacity]; }
    fn exact_fillings() -> I32 { return ways[capacity]; }
}

fn main() {
    I32: n, i;
    Random: random;
    Item: items;
    Knapsack: knapsack;
    n = IO.in_i32();
    random = new Random(4);
    while (i < n) {
        items = new Item(1 + random.below(90), 1 + random.below(500), items);
        i = i + 1;
    }
    knapsack = new Knapsack(n * 15);
    while (items != nil) {
        (knapsack.offer_once(items));
        (knapsack.offer_freely(items));
        items = items.get_next();
    }
    (IO.out_i32(knapsack.best_value()));
    (IO.out_string(" "));
    (IO.out_i32(knapsack.exact_fillings()));
    (IO.out_string("\n"));
}
