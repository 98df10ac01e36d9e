// Integers in decimal, written backwards into a buffer.

class Digits {
    static fn isDigit(I32: code) -> Bool {
        return Raw.below(code - Raw.code('0'), 10);
    }

    // Writes a number so that it ends just before `at`, and returns where it starts.
    static fn integer(I32: number, I32: at) -> I32 {
        I32: rest;
        // The smallest integer has no positive twin, so the digits are taken from the negative one.
        rest = number;
        if (rest > 0) rest = -rest;
        while (rest <= -10) {
            at = at - 1;
            (Raw.store_byte(at, Raw.code('0') - rest % 10));
            rest = rest / 10;
        }
        (Raw.store_byte(at - 1, Raw.code('0') - rest));
        if (number >= 0) return at - 1;
        (Raw.store_byte(at - 2, Raw.code('-')));
        return at - 2;
    }

    // Likewise.
    static fn long(I64: number, I32: at) -> I32 {
        I64: quotient;
        I32: group;
        while (!Long.isNarrow(number)) {
            quotient = number / 1000000000L;
            group = Raw.narrow(number - quotient * 1000000000L);
            if (group < 0) group = -group;
            // A tenth digit keeps the group's leading zeros, and the next group overwrites it.
            at = integer(1000000000 + group, at) + 1;
            number = quotient;
        }
        return integer(Raw.narrow(number), at);
    }
}
