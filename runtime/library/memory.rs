// Moving and filling bytes. Addresses are plain integers, and are stale after any allocation.

class Memory {
    // Rounds up to a multiple of a power of two.
    static fn align(I32: bytes, I32: unit) -> I32 {
        return Raw.and(bytes + (unit - 1), -unit);
    }

    // Fills the words from `at` up to `end`.
    static fn fill(I32: at, I32: end, I32: word) -> void {
        while (end - at >= 32) {
            (Raw.store(at, word));
            (Raw.store(at + 4, word));
            (Raw.store(at + 8, word));
            (Raw.store(at + 12, word));
            (Raw.store(at + 16, word));
            (Raw.store(at + 20, word));
            (Raw.store(at + 24, word));
            (Raw.store(at + 28, word));
            at = at + 32;
        }
        while (at != end) {
            (Raw.store(at, word));
            at = at + 4;
        }
    }

    // Both addresses and the count are multiples of four.
    static fn copyWords(I32: to, I32: from, I32: count) -> void {
        I32: end;
        end = from + count;
        while (from != end) {
            (Raw.store(to, Raw.load(from)));
            to = to + 4;
            from = from + 4;
        }
    }

    // Goes upwards, so `to` may overlap `from` if it is lower.
    static fn copyBytes(I32: to, I32: from, I32: count) -> void {
        I32: end;
        end = from + count;
        while (from != end) {
            (Raw.store_byte(to, Raw.load_byte(from)));
            to = to + 1;
            from = from + 1;
        }
    }

    // Copies between any two addresses, a word at a time for as long as it can.
    static fn copy(I32: to, I32: from, I32: count) -> void {
        while (count > 3) {
            (Raw.store_unaligned(to, Raw.load_unaligned(from)));
            to = to + 4;
            from = from + 4;
            count = count - 4;
        }
        (copyBytes(to, from, count));
    }
}
