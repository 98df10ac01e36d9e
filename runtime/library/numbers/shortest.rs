// The shortest decimal that reads back as a given double, and of those the nearest.
//
// This is Giulietti's method ("The Schubfach way to render doubles", 2020), with `Big` in place of its tables. The unit
// is the power of ten that fits from one to ten times in the interval of numbers that round to the double. The interval
// then holds at most one multiple of ten units, which is the answer if it exists, and at least one of the two multiples
// of the unit that enclose the double.

class Shortest {
    // The power of ten that the last result is to be multiplied by.
    I32: tens;

    static fn power() -> I32 { return tens; }

    // Of a finite number that is not negative. The digits may end in zeros.
    static fn digits(F64: number) -> I64 {
        F64: scale;
        I32: whole, places;
        // Most numbers are short. No two decimals of up to 15 digits are the same double, so any that reads back is the
        // answer, and with an exact power of ten a division is all that reading takes.
        scale = 1.0;
        while (number * scale < 2.0e9 && places < 10) {
            whole = Raw.float_to_int(number * scale + 0.5);
            if (Raw.int_to_float(whole) / scale == number) {
                tens = -places;
                return Raw.widen(whole);
            }
            scale = scale * 10.0;
            places = places + 1;
        }
        return search(Float.significand(number), Float.exponent(number));
    }

    static fn search(I64: significand, I32: twos) -> I64 {
        I64: gapBelow, lowest, exact, highest, candidate;
        I32: logarithm;
        // log10(2) and log10(4/3), in units of 2^-20.
        logarithm = twos * 315653;
        gapBelow = 2L;
        if (significand == Float.hiddenBit() && twos != Float.leastExponent()) {
            // Below a power of two the doubles are twice as dense.
            logarithm = logarithm - 131008;
            gapBelow = 1L;
        }
        tens = Raw.sar(logarithm, 20);

        // In quarters of the unit. Being rounded to odd, these compare with even numbers as the true values do.
        lowest = quarters(4L * significand - gapBelow, twos);
        exact = quarters(4L * significand, twos);
        highest = quarters(4L * significand + 2L, twos);
        if (Long.isOdd(significand)) {
            // The ends of the interval round to the neighbours.
            lowest = lowest + 1L;
            highest = highest - 1L;
        }

        candidate = highest / 40L * 10L;
        if (4L * candidate >= lowest) return candidate;
        // A tie goes up, as it does in Rust. Only the lower end of the interval can be nearer than half a unit.
        candidate = Raw.shr_long(exact + 2L, 2);
        if (4L * candidate >= lowest) return candidate;
        return candidate + 1L;
    }

    static fn quarters(I64: number, I32: twos) -> I64 {
        (Big.set(number));
        return Big.scaled(twos, -tens);
    }
}
