// The operations on 64-bit integers that a 32-bit machine cannot do in a few instructions.
//
// Doubles do the hard part of both: they give an estimate, and wrapping integer arithmetic makes it exact.

class Long {
    static fn smallest() -> I64 { return 0x8000000000000000L; }
    static fn largest() -> I64 { return 0x7FFFFFFFFFFFFFFFL; }

    static fn isNarrow(I64: number) -> Bool {
        return Raw.widen(Raw.narrow(number)) == number;
    }

    static fn isOdd(I64: number) -> Bool {
        return Raw.and(Raw.narrow(number), 1) != 0;
    }

    // To be read as unsigned.
    static fn magnitude(I64: number) -> I64 {
        if (number < 0L) return -number;
        return number;
    }

    static fn quotient(I64: dividend, I64: divisor) -> I64 {
        // Only a division by -1 can take a narrow number out of 32 bits.
        if (isNarrow(dividend) && isNarrow(divisor) && Raw.narrow(divisor) != -1) {
            return Raw.widen(Raw.narrow(dividend) / Raw.narrow(divisor));
        }
        return wideQuotient(dividend, divisor);
    }

    static fn remainder(I64: dividend, I64: divisor) -> I64 {
        if (isNarrow(dividend) && isNarrow(divisor)) return Raw.widen(Raw.narrow(dividend) % Raw.narrow(divisor));
        return dividend - wideQuotient(dividend, divisor) * divisor;
    }

    // Long division that finds 49 bits a step, so that one step is usual and three are the most.
    static fn wideQuotient(I64: dividend, I64: divisor) -> I64 {
        I64: rest, unit, step, total;
        F64: reciprocal;
        // Below 2^52 a quotient of doubles does not round up to a whole number.
        if (Raw.shr_long(Raw.or_long(dividend, divisor), 52) == 0L) {
            return Raw.float_to_long(Raw.long_to_float(dividend) / Raw.long_to_float(divisor));
        }
        rest = magnitude(dividend);
        unit = magnitude(divisor);
        // 1 - 2^-50 outweighs the four roundings, so no step is too large.
        reciprocal = 0.9999999999999991 / Raw.long_to_float(unit);
        while (!Raw.below_long(rest, unit)) {
            // Either number may be 2^63, which converts as negative.
            step = Raw.float_to_long(Float.magnitude(Raw.long_to_float(rest) * reciprocal));
            if (step == 0L) step = 1L;
            total = total + step;
            rest = rest - step * unit;
        }
        if ((dividend < 0L) != (divisor < 0L)) return -total;
        return total;
    }

    static fn productOverflows(I64: left, I64: right) -> Bool {
        if (isNarrow(left) && isNarrow(right)) return false;
        return rareProductOverflows(left, right);
    }

    // A product that wraps is off by at least 2^64, which is far more than rounding accounts for.
    static fn rareProductOverflows(I64: left, I64: right) -> Bool {
        F64: product;
        product = Raw.long_to_float(left) * Raw.long_to_float(right);
        return Float.magnitude(product - Raw.long_to_float(left * right)) > 1.0e18;
    }
}
