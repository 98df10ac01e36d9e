// Taking doubles apart and putting them together, and the exact operations on them.
//
// A finite double's magnitude is `significand(x) * 2^exponent(x)`.

class Float {
    static fn infinity() -> F64 { return 1.0 / 0.0; }
    static fn notANumber() -> F64 { return 0.0 / 0.0; }

    // 2^52, from which on every double is whole.
    static fn allWhole() -> F64 { return 4503599627370496.0; }

    // The leading bit of a normal significand.
    static fn hiddenBit() -> I64 { return 0x10000000000000L; }
    static fn leastExponent() -> I32 { return -1074; }

    static fn exponentField(F64: number) -> I32 {
        return Raw.and(Raw.shr(Raw.high_word(number), 20), 0x7FF);
    }

    static fn isFinite(F64: number) -> Bool {
        return exponentField(number) != 0x7FF;
    }

    // Unlike a comparison, this tells the two zeros apart.
    static fn hasSign(F64: number) -> Bool {
        return Raw.high_word(number) < 0;
    }

    static fn magnitude(F64: number) -> F64 {
        if (hasSign(number)) return -number;
        return number;
    }

    static fn significand(F64: number) -> I64 {
        I64: fraction;
        fraction = Raw.and_long(Raw.to_bits(number), hiddenBit() - 1L);
        if (exponentField(number) == 0) return fraction;
        return Raw.or_long(fraction, hiddenBit());
    }

    static fn exponent(F64: number) -> I32 {
        if (exponentField(number) == 0) return leastExponent();
        return exponentField(number) - 1075;
    }

    // The double nearest to `bits * 2^power`, with ties to even. `bits` has from 55 to 62 bits, and must be odd if any
    // below them were lost: then rounding twice does no harm (Boldo and Melquiond, "When Double Rounding is Odd",
    // 2005).
    static fn compose(I64: bits, I32: power) -> F64 {
        I32: excess;
        I64: half;
        while (bits < 0x2000000000000000L) {
            bits = bits + bits;
            power = power - 1;
        }
        excess = 9;
        if (power + excess < leastExponent()) excess = leastExponent() - power;
        if (excess > 62) return 0.0;
        if (power + excess > 971) return infinity();
        half = Raw.shl_long(1L, excess - 1);
        if (!Long.isOdd(Raw.shr_long(bits, excess))) half = half - 1L;
        // The hidden bit adds one to the exponent's field, and so does a carry out of the rounding.
        bits = Raw.shr_long(bits + half, excess) + Raw.shl_long(Raw.widen(power + excess - leastExponent()), 52);
        return Raw.from_bits(bits);
    }

    static fn toLong(F64: number) -> I64 {
        I32: power;
        I64: whole;
        // That of the leading bit.
        power = exponentField(number) - 1023;
        if (power < 31) return Raw.widen(Raw.float_to_int(number));
        if (power < 63) {
            whole = Raw.shr_long(Raw.or_long(Raw.shl_long(Raw.to_bits(number), 11), Long.smallest()), 63 - power);
            if (hasSign(number)) return -whole;
            return whole;
        }
        if (number != number) return 0L;
        if (hasSign(number)) return Long.smallest();
        return Long.largest();
    }

    // The whole number nearest to one in [0, 2^52): the sum has no room for a fraction.
    static fn nearest(F64: number) -> F64 {
        return number + allWhole() - allWhole();
    }

    // Of a number that is not negative. Infinity counts as whole.
    static fn isWhole(F64: number) -> Bool {
        return exponentField(number) >= 1023 + 52 || nearest(number) == number;
    }

    static fn floor(F64: number) -> F64 {
        F64: whole;
        if (exponentField(number) >= 1023 + 52) return number;
        if (hasSign(number)) whole = -nearest(-number);
        else whole = nearest(number);
        if (whole > number) return whole - 1.0;
        return whole;
    }

    static fn remainder(F64: dividend, F64: divisor) -> F64 {
        F64: rest, unit, multiple;
        if (!isFinite(dividend) || divisor != divisor || divisor == 0.0) return notANumber();
        rest = magnitude(dividend);
        unit = magnitude(divisor);
        if (rest < unit) return dividend;
        if (rest < allWhole() && nearest(rest) == rest && nearest(unit) == unit) {
            // The product is a whole number below 2^53, and so exact.
            rest = rest - nearest(rest / unit) * unit;
            if (hasSign(rest)) rest = rest + unit;
        } else {
            // Long division. Each subtraction is of at least half, and so exact by Sterbenz's lemma.
            multiple = unit;
            while (multiple + multiple <= rest) multiple = multiple + multiple;
            while (rest >= unit) {
                if (rest >= multiple) rest = rest - multiple;
                multiple = multiple * 0.5;
            }
        }
        if (hasSign(dividend)) return -rest;
        return rest;
    }
}
