// One big natural number, and the one thing that conversions between binary and decimal need of it: to be scaled by
// powers of two and five, exactly.
//
// A limb is 16 bits in a word of its own, so that a product or a division of limbs fits the machine's. The limbs run
// from the least significant, at `low`, to just before `end`. They start 64 words into their buffer and have 176 after
// that, which suffices for `Parse.significantDigits` digits at any exponent that a double can have.

class Big {
    I32: low, end;
    // Not zero if something has been rounded away.
    I32: lost;

    static fn set(I64: number) -> void {
        low = Raw.symbol("big") + 4 * 64;
        end = low;
        lost = 0;
        while (number != 0L) {
            (push(Raw.and(Raw.narrow(number), 0xFFFF)));
            number = Raw.shr_long(number, 16);
        }
    }

    static fn push(I32: limb) -> void {
        (Raw.store(end, limb));
        end = end + 4;
    }

    static fn length() -> I32 {
        return Raw.sar(end - low, 2);
    }

    // Counts from the most significant limb, and gives zeros after the last.
    static fn limb(I32: index) -> I32 {
        if (index < length()) return Raw.load(end - 4 - 4 * index);
        return 0;
    }

    // Of a number that is not zero.
    static fn bitLength() -> I32 {
        return 16 * length() - 16 + Float.exponentField(Raw.int_to_float(Raw.load(end - 4))) - 1022;
    }

    // Records that the true number is larger, by less than one, unless `part` is zero.
    static fn lose(I32: part) -> void {
        lost = Raw.or(lost, part);
    }

    // Both arguments are below 2^16.
    static fn multiplyAdd(I32: factor, I32: carry) -> void {
        I32: at;
        at = low;
        while (at != end) {
            carry = Raw.load(at) * factor + carry;
            (Raw.store(at, Raw.and(carry, 0xFFFF)));
            carry = Raw.shr(carry, 16);
            at = at + 4;
        }
        if (carry != 0) (push(carry));
    }

    // The divisor is below 2^15, and below the number.
    static fn divide(I32: divisor) -> void {
        I32: at, rest, quotient;
        at = end;
        while (at != low) {
            at = at - 4;
            rest = rest * 0x10000 + Raw.load(at);
            quotient = rest / divisor;
            (Raw.store(at, quotient));
            rest = rest - quotient * divisor;
        }
        if (Raw.load(end - 4) == 0) end = end - 4;
        (lose(rest));
    }

    // Multiplies by 2^(16 * count).
    static fn shiftLimbs(I32: count) -> void {
        I32: target;
        target = low - 4 * count;
        while (low > target) {
            low = low - 4;
            (Raw.store(low, 0));
        }
        while (low < target) {
            (lose(Raw.load(low)));
            low = low + 4;
        }
    }

    // As much of 5^count as one pass can take.
    static fn powerOfFive(I32: count) -> I32 {
        I32: power;
        if (count >= 6) return 15625;
        power = 1;
        while (count != 0) {
            power = power * 5;
            count = count - 1;
        }
        return power;
    }

    // The number times 2^twos * 10^tens, which must lie in [1, 2^63). If that is not whole, the odd one of its
    // neighbours.
    static fn scaled(I32: twos, I32: tens) -> I64 {
        I32: fives;
        I64: result;
        // All the multiplications come first, so that nothing is lost that would have counted.
        fives = tens;
        while (fives > 0) {
            (multiplyAdd(powerOfFive(fives), 0));
            fives = fives - 6;
        }
        (multiplyAdd(Raw.shl(1, Raw.and(twos + tens, 15)), 0));
        (shiftLimbs(Raw.sar(twos + tens, 4)));
        fives = -tens;
        while (fives > 0) {
            (divide(powerOfFive(fives)));
            fives = fives - 6;
        }
        while (end != low) {
            end = end - 4;
            result = Raw.or_long(Raw.shl_long(result, 16), Raw.widen(Raw.load(end)));
        }
        if (lost != 0) return Raw.or_long(result, 1L);
        return result;
    }
}
