// Quicksort with a median-of-three pivot, finished by insertion sort.

class Random {
    I32: state;

    create(I32: seed) { state = seed; }

    // A number from 0 to bound - 1.
    fn below(I32: bound) -> I32 {
        state = (state * 1741 + 2731) % 1048573;
        return state % bound;
    }
}

class Sorter {
    Array I32: items;

    create(Array I32: items) { self.items = items; }

    fn less(I32: i, I32: j) -> Bool { return items[i] < items[j]; }

    fn swap(I32: i, I32: j) -> void {
        I32: kept;
        kept = items[i];
        items[i] = items[j];
        items[j] = kept;
    }

    fn choose_pivot(I32: low, I32: high) -> I32 {
        I32: middle;
        middle = low + (high - low) / 2;
        if (less(middle, low)) { (swap(middle, low)); }
        if (less(high, low)) { (swap(high, low)); }
        if (less(high, middle)) { (swap(high, middle)); }
        return items[middle];
    }

    fn quicksort(I32: low, I32: high) -> void {
        I32: pivot, i, j;
        if (high - low < 8) { return; }
        pivot = choose_pivot(low, high);
        i = low;
        j = high;
        while (i <= j) {
            while (items[i] < pivot) { i = i + 1; }
            while (items[j] > pivot) { j = j - 1; }
            if (i <= j) {
                (swap(i, j));
                i = i + 1;
                j = j - 1;
            }
        }
        (quicksort(low, j));
        (quicksort(i, high));
    }

    fn insertion_sort() -> void {
        I32: i, j, item;
        i = 1;
        while (i < items.length()) {
            item = items[i];
            j = i;
            while (j > 0 && items[j - 1] > item) {
                items[j] = items[j - 1];
                j = j - 1;
            }
            items[j] = item;
            i = i + 1;
        }
    }

    fn sort() -> void {
        (quicksort(0, items.length() - 1));
        (insertion_sort());
    }

    fn is_sorted() -> Bool {
        I32: i;
        Bool: sorted;
        sorted = true;
        i = 1;
        while (sorted && i < items.length()) {
            if (less(i, i - 1)) { sorted = false; }
            i = i + 1;
        }
        return sorted;
    }
}

fn main() {
    I32: n, i, checksum;
    Array I32: items;
    Random: random;
    Sorter: sorter;
    n = IO.in_i32();
    random = new Random(1);
    items = new I32[n];
    while (i < n) {
        items[i] = random.below(100000);
        i = i + 1;
    }
    sorter = new Sorter(items);
    (sorter.sort());
    i = 0;
    while (i < n) {
        checksum = checksum * 31 + items[i];
        i = i + 1;
    }
    (IO.out_bool(sorter.is_sorted()));
    (IO.out_string(" "));
    (IO.out_i32(checksum));
    (IO.out_string("\n"));
}
