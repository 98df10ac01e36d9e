// C's `pow`, correctly rounded, so that every engine prints the same digits.
//
// It follows Ziv ("Fast Evaluation of Elementary Mathematical Functions with Correctly Rounded Last Bit", 1991). `Pair`
// estimates 2^(y * log2(x)) to one part in 2^68. If all that the estimate leaves possible rounds to one double, that is
// the result. Otherwise, for exact ties and once in ten thousand times besides, `Precise` decides.

class Power {
    static fn raise(F64: base, F64: exponent) -> F64 {
        F64: result;
        if (exponent == 2.0) return base * base;
        if (exponent == 0.0 || base == 1.0) return 1.0;
        if (base != base || exponent != exponent) return Float.notANumber();
        result = unsigned(Float.magnitude(base), exponent);
        if (!Float.hasSign(base)) return result;
        exponent = Float.magnitude(exponent);
        if (Float.isWhole(exponent * 0.5) && exponent >= 1.0) return result;
        if (Float.isWhole(exponent)) return -result;
        if (base == 0.0 || !Float.isFinite(base)) return result;
        return Float.notANumber();
    }

    static fn unsigned(F64: base, F64: exponent) -> F64 {
        F64: exact;
        if (base == 1.0) return 1.0;
        if (base == 0.0 || !Float.isFinite(base) || !Float.isFinite(exponent)) return extreme(base, exponent);
        if (exponent > 0.0 && exponent < 53.0 && Float.isWhole(exponent) && Float.isWhole(base)) {
            // Nothing is rounded while the products stay whole and below 2^53.
            exact = bySquaring(base, Raw.float_to_int(exponent));
            if (exact < 2.0 * Float.allWhole()) return exact;
        }
        (logarithm(base));
        if (Float.magnitude(Pair.high() * exponent) > 1100.0) return extreme(base, exponent);
        if (Float.magnitude(Pair.high() * exponent) < 1.0e-18) return 1.0;
        (Pair.multiply(exponent, 0.0));
        return round(base, exponent, exponential());
    }

    // A power that is out of range, one way or the other.
    static fn extreme(F64: base, F64: exponent) -> F64 {
        if ((base > 1.0) == Float.hasSign(exponent)) return 0.0;
        return Float.infinity();
    }

    static fn bySquaring(F64: base, I32: count) -> F64 {
        F64: result;
        result = 1.0;
        while (count != 0) {
            if (Raw.and(count, 1) != 0) result = result * base;
            base = base * base;
            count = Raw.shr(count, 1);
        }
        return result;
    }

    // Leaves log2(number) in `Pair`, to one part in 2^79.
    //
    // The number is m * 2^twos with m near 1, and ln(m) = 2 * (s + s^3/3 + s^5/5 + ...) for s = (m - 1) / (m + 1).
    static fn logarithm(F64: number) -> void {
        F64: m, sum, s, sLow, square, squareLow, tail, odd;
        I32: twos;
        m = Raw.long_to_float(Float.significand(number));
        twos = Float.exponent(number) + Float.exponentField(m) - 1023;
        m = Raw.long_to_float(Float.significand(m)) / Float.allWhole();
        if (m > 1.4142) {
            m = m * 0.5;
            twos = twos + 1;
        }

        sum = m + 1.0;
        s = (m - 1.0) / sum;
        (Pair.set(s, 0.0));
        (Pair.multiply(sum, m - (sum - 1.0)));
        sLow = (m - 1.0 - Pair.high() - Pair.low()) / sum;
        (Pair.set(s, sLow));
        (Pair.multiply(s, sLow));
        square = Pair.high();
        squareLow = Pair.low();

        // Horner's rule. Plain doubles do for the small terms, and a factor of 315 makes the others' coefficients
        // whole.
        odd = 31.0;
        while (odd != 9.0) {
            tail = tail * square + 315.0 / odd;
            odd = odd - 2.0;
        }
        (Pair.set(tail, 0.0));
        while (odd != -1.0) {
            (Pair.multiply(square, squareLow));
            (Pair.add(315.0 / odd));
            odd = odd - 2.0;
        }
        (Pair.multiply(s, sLow));
        // 2 / (315 * ln(2))
        (Pair.multiply(0.00915996851358072, -5.426213224993918e-19));
        (Pair.add(Raw.int_to_float(twos)));
    }

    // Raises two to what `Pair` holds. That leaves a number near 1 there, to be multiplied by two to the result.
    static fn exponential() -> I32 {
        F64: r, rLow, tail, degree, coefficient;
        I32: twos;
        twos = Raw.float_to_int(Pair.high() + 2048.5) - 2048;
        (Pair.add(Raw.int_to_float(-twos)));
        // ln(2)
        (Pair.multiply(0.6931471805599453, 2.3190468138462996e-17));
        r = Pair.high();
        rLow = Pair.low();

        // Taylor's series of 120 * e^r, in two parts like the logarithm's.
        degree = 17.0;
        while (degree != 5.0) {
            tail = (tail * r + 1.0) / degree;
            degree = degree - 1.0;
        }
        (Pair.set(tail, 0.0));
        coefficient = 1.0;
        while (coefficient != 0.0) {
            (Pair.multiply(r, rLow));
            (Pair.add(coefficient));
            coefficient = coefficient * degree;
            degree = degree - 1.0;
        }
        // 1 / 120
        (Pair.multiply(0.008333333333333333, 1.1564823173178714e-19));
        return twos;
    }

    // Rounds the power, of which `Pair` times 2^twos is the estimate.
    static fn round(F64: base, F64: exponent, I32: twos) -> F64 {
        F64: below, above;
        I32: side;
        below = roundEstimate(twos, -1.0 / 64.0);
        above = roundEstimate(twos, 1.0 / 64.0);
        if (below == above) return below;
        side = Precise.comparePower(base, exponent, 2L * Float.significand(below) + 1L, Float.exponent(below) - 1);
        if (side > 0 || side == 0 && Long.isOdd(Raw.to_bits(below))) return above;
        return below;
    }

    // The error is in units of 2^-61.
    static fn roundEstimate(I32: twos, F64: error) -> F64 {
        F64: units;
        I64: bits;
        units = 512.0 * Float.allWhole();
        // The low part is within 256 units. It is made positive so that it is truncated downwards.
        bits = Raw.float_to_long(Pair.high() * units) - 512L;
        bits = bits + Raw.widen(Raw.float_to_int(Pair.low() * units + error + 512.0));
        return Float.compose(Raw.or_long(bits, 1L), twos - 61);
    }
}
