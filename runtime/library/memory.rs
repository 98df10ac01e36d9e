// Moving and filling bytes. Addresses are plain integers, and are stale after any allocation.

class Memory {
    // Rounds up to a multiple of a power of two.
    static fn align(I32: bytes, I32: unit) -> I32 {
        return Raw.and(bytes + (unit - 1), -unit);
    }

    // Fills the words from `at` up to `end`.
    static fn fill(I32: at, I32: end, I32: word) -> void {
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

    // Copies between any two addresses, a word at a time if there is enough to copy.
    static fn copy(I32: to, I32: from, I32: count) -> void {
        I32: head, body;
        if (count >= 16) {
            head = Raw.and(-to, 3);
            body = Raw.and(count - head, -4);
            (copyBytes(to, from, head));
            if (Raw.and(from + head, 3) == 0) (copyWords(to + head, from + head, body));
            else (copyShifted(to + head, from + head, body));
            to = to + head + body;
            from = from + head + body;
            count = count - head - body;
        }
        (copyBytes(to, from, count));
    }

    // As `copyWords` from an unaligned address: each word is pieced together from two, in little-endian order.
    static fn copyShifted(I32: to, I32: from, I32: count) -> void {
        I32: end, shift, low, high;
        end = to + count;
        shift = Raw.and(from, 3) * 8;
        from = Raw.and(from, -4);
        low = Raw.shr(Raw.load(from), shift);
        while (to != end) {
            from = from + 4;
            high = Raw.load(from);
            (Raw.store(to, Raw.or(low, Raw.shl(high, 32 - shift))));
            low = Raw.shr(high, shift);
            to = to + 4;
        }
    }
}
