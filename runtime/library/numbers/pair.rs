// An accumulator of about 104 bits, as the unevaluated sum of two doubles (Dekker, "A Floating-Point Technique for
// Extending the Available Precision", 1971). An operand is such a sum too.

class Pair {
    F64: major, minor;

    static fn high() -> F64 { return major; }
    static fn low() -> F64 { return minor; }

    // The first must not be the smaller, unless it is zero.
    static fn set(F64: large, F64: small) -> void {
        major = large + small;
        minor = large - major + small;
    }

    // Knuth's two-sum.
    static fn add(F64: term) -> void {
        F64: sum, taken;
        sum = major + term;
        taken = sum - major;
        (set(sum, (major - (sum - taken)) + (term - taken) + minor));
    }

    static fn multiply(F64: large, F64: small) -> void {
        F64: product, left, right, leftRest, rightRest, error;
        product = major * large;
        left = upperHalf(major);
        right = upperHalf(large);
        leftRest = major - left;
        rightRest = large - right;
        error = left * right - product + left * rightRest + leftRest * right + leftRest * rightRest;
        (set(product, error + (major * small + minor * large)));
    }

    // The leading 26 bits, by Veltkamp's splitting. The product of two halves is exact.
    static fn upperHalf(F64: number) -> F64 {
        F64: scaled;
        scaled = number * 134217729.0;
        return scaled - (scaled - number);
    }
}
