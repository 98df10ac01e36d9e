// Settles on which side of a number a power lies, when they are too close for `Power`'s estimate to tell.
//
// An exponent is a fraction n / 2^k, so x^y compares with m as x^n does with m^(2^k), and those need only
// multiplication. It is done in floating point with 18 limbs of 16 bits, which tells apart powers that differ by one
// part in 2^200 or so. Nearer ones are taken to be equal: among the 2^128 pairs of doubles, chance would bring none
// nearer than one in 2^185.
//
// A number is a fraction in [2^-16, 1), its most significant limb first, times 2^16 to a scale that is kept apart.

class Precise {
    static fn bytes() -> I32 { return 4 * 18; }

    // Three numbers, and room for all the limbs of a product.
    static fn left() -> I32 { return Raw.symbol("precise"); }
    static fn right() -> I32 { return left() + bytes(); }
    static fn factor() -> I32 { return left() + 2 * bytes(); }
    static fn product() -> I32 { return left() + 3 * bytes(); }

    // Has the sign of `base^exponent - bits * 2^twos`.
    static fn comparePower(F64: base, F64: exponent, I64: bits, I32: twos) -> I32 {
        F64: numerator, denominator;
        I64: leftScale, rightScale;
        numerator = Float.magnitude(exponent);
        denominator = 1.0;
        while (!Float.isWhole(numerator)) {
            numerator = numerator + numerator;
            denominator = denominator + denominator;
        }
        leftScale = raise(left(), Float.significand(base), Float.exponent(base), numerator);
        rightScale = raise(right(), bits, twos, denominator);
        if (Float.hasSign(exponent)) {
            rightScale = rightScale + leftScale + multiply(right(), left());
            leftScale = set(left(), 1L, 0);
        }
        return compare(leftScale - rightScale);
    }

    // Makes a number `bits * 2^twos`, and returns its scale.
    static fn set(I32: number, I64: bits, I32: twos) -> I64 {
        I32: offset;
        (Big.set(bits));
        (Big.multiplyAdd(Raw.shl(1, Raw.and(twos, 15)), 0));
        while (offset != bytes()) {
            (Raw.store(number + offset, Big.limb(Raw.shr(offset, 2))));
            offset = offset + 4;
        }
        return Raw.widen(Raw.sar(twos, 4) + Big.length());
    }

    // Makes a number `(bits * 2^twos)^count`, by squaring and multiplying, and returns its scale.
    static fn raise(I32: number, I64: bits, I32: twos, F64: count) -> I64 {
        I64: scale, factorScale;
        F64: bit;
        factorScale = set(factor(), bits, twos);
        scale = set(number, 1L, 0);
        bit = 1.0;
        while (bit <= count) bit = bit + bit;
        while (bit != 1.0) {
            bit = bit * 0.5;
            scale = scale + scale + multiply(number, number);
            if (count >= bit) {
                count = count - bit;
                scale = scale + factorScale + multiply(number, factor());
            }
        }
        return scale;
    }

    // Multiplies a number by another, and returns what the sum of their scales must change by.
    static fn multiply(I32: number, I32: other) -> I64 {
        I32: row, limb, from, to, carry;
        (Memory.fill(product(), product() + 2 * bytes(), 0));
        row = bytes();
        while (row != 0) {
            row = row - 4;
            limb = Raw.load(other + row);
            if (limb != 0) {
                from = number + bytes();
                to = product() + row + bytes();
                carry = 0;
                while (from != number) {
                    from = from - 4;
                    carry = Raw.load(from) * limb + Raw.load(to) + carry;
                    (Raw.store(to, Raw.and(carry, 0xFFFF)));
                    carry = Raw.shr(carry, 16);
                    to = to - 4;
                }
                (Raw.store(to, carry));
            }
        }
        from = product();
        if (Raw.load(from) == 0) from = from + 4;
        (Memory.copyWords(number, from, bytes()));
        return Raw.widen(Raw.sar(product() - from, 2));
    }

    // Has the sign of `left - right`, given the difference of their scales. The last four limbs are not to be trusted.
    static fn compare(I64: excess) -> I32 {
        I32: offset, difference;
        if (excess > 1L) return 1;
        if (excess < -1L) return -1;
        offset = -4;
        while (offset != bytes() - 16) {
            difference = difference * 0x10000 + limbAt(left(), offset + 4 * Raw.narrow(excess)) - limbAt(right(), offset);
            // A difference of one may yet be undone by the limbs that follow.
            if (difference > 1 || difference < -1) return difference;
            offset = offset + 4;
        }
        return 0;
    }

    static fn limbAt(I32: number, I32: offset) -> I32 {
        if (offset < 0) return 0;
        return Raw.load(number + offset);
    }
}
