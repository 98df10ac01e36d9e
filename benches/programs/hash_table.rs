// Counts occurrences in a hash table with open addressing, which doubles when it is half full.

class Random {
    I32: state;

    create(I32: seed) { state = seed; }

    // A number from 0 to bound - 1.
    fn below(I32: bound) -> I32 {
        state = (state * 1741 + 2731) % 1048573;
        return state % bound;
    }
}

class Counter {
    Array I32: keys, counts;
    Array Bool: used;
    I32: size;

    create() { (reset(16)); }

    fn get_size() -> I32 { return size; }
    fn capacity() -> I32 { return keys.length(); }

    fn reset(I32: slots) -> void {
        keys = new I32[slots];
        counts = new I32[slots];
        used = new Bool[slots];
        size = 0;
    }

    fn hash(I32: key) -> I32 {
        I32: mixed;
        mixed = key * 1540483477 / 256;
        if (mixed < 0) { mixed = -mixed; }
        return mixed % capacity();
    }

    // The slot that holds key, or the free one where it belongs.
    fn slot_of(I32: key) -> I32 {
        I32: slot;
        slot = hash(key);
        while (used[slot] && keys[slot] != key) {
            slot = slot + 1;
            if (slot == capacity()) { slot = 0; }
        }
        return slot;
    }

    fn grow() -> void {
        Array I32: old_keys, old_counts;
        Array Bool: old_used;
        I32: i;
        old_keys = keys;
        old_counts = counts;
        old_used = used;
        (reset(capacity() * 2));
        while (i < old_keys.length()) {
            if (old_used[i]) { (add(old_keys[i], old_counts[i])); }
            i = i + 1;
        }
    }

    fn add(I32: key, I32: amount) -> void {
        I32: slot;
        if (size * 2 > capacity()) { (grow()); }
        slot = slot_of(key);
        if (!used[slot]) {
            used[slot] = true;
            keys[slot] = key;
            size = size + 1;
        }
        counts[slot] = counts[slot] + amount;
    }

    fn count(I32: key) -> I32 { return counts[slot_of(key)]; }
}

fn main() {
    I32: n, i, checksum;
    Random: random;
    Counter: counter;
    n = IO.in_i32();
    random = new Random(9);
    counter = new Counter();
    while (i < n) {
        (counter.add(random.below(n / 16) * 7, 1));
        i = i + 1;
    }
    i = 0;
    while (i < n) {
        checksum = checksum * 5 + counter.count(i);
        i = i + 1;
    }
    (IO.out_i32(counter.get_size()));
    (IO.out_string(" "));
    (IO.out_i32(checksum));
    (IO.out_string("\n"));
}
