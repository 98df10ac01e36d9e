// A binary heap, used as a priority queue and for sorting.

class Random {
    I32: state;
    create(I32: seed) { state = seed; }
    fn below(I32: bound) -> I32 {
        state = (state * 1741 + 2731) % 1048573;
        return state % bound;
    }
}

class Heap {
    Array I32: items;
    I32: count;
    create(I32: capacity) { items = new I32[capacity]; }
    fn is_empty() -> Bool { return count == 0; }
    fn parent(I32: i) -> I32 { return (i - 1) / 2; }
    fn less(I32: i, I32: j) -> Bool { return items[i] < items[j]; }
    fn swap(I32: i, I32: j) -> void {
        I32: kept;
        kept = items[i]; items[i] = items[j]; items[j] = kept;
    }
    fn push(I32: value) -> void {
        I32: i;
        i = count;
        items[i] = value;
        count = count + 1;
        while (i > 0 && less(i, parent(i))) { (swap(i, parent(i))); i = parent(i); }
    }
    fn sift_down(I32: i) -> void {
        I32: left, right, smallest;
        left = 2 * i + 1; right = 2 * i + 2; smallest = i;
        if (left < count && less(left, smallest)) { smallest = left; }
        if (right < count && less(right, smallest)) { smallest = right; }
        if (smallest != i) { (swap(i, smallest)); (sift_down(smallest)); }
    }
    fn pop() -> I32 {
        I32: top;
        top = items[0];
        count = count - 1;
        items[0] = items[count];
        (sift_down(0));
        return top;
    }
    static fn sort(Array I32: values) -> void {
        Heap: heap;
        I32: i;
        heap = new Heap(values.length());
        while (i < values.length()) { (heap.push(values[i])); i = i + 1; }
        i = 0;
        while (!heap.is_empty()) { values[i] = heap.pop(); i = i + 1; }
    }
}

fn main() {
    I32: n, i, sum, now;
    Random: random;
    Heap: queue;
    Array I32: values;
    n = IO.in_i32();
    random = new Random(2);
    queue = new Heap(200);
    values = new I32[n];
    while (i < 200) { (queue.push(random.below(1000))); i = i + 1; }
    i = 0;
    while (i < n) {
        now = queue.pop();
        (queue.push(now + random.below(1000)));
        values[i] = random.below(100000);
        i = i + 1;
    }
    (Heap.sort(values));
    i = 0;
    while (i < n) { sum = sum * 7 + values[i]; i = i + 1; }
    (IO.out_i32(now));
    (IO.out_string("\n"));
    (IO.out_i32(sum));
    (IO.out_string("\n"));
}
