// How each language lays out the shortest digits of a finite double. Each writes from `start`, and returns the end.

class Notation {
    // The significant digits, which wait in the last 24 bytes of the buffer, and the power of ten of the first.
    I32: digits, count, power;
    // The end of what has been written.
    I32: end;

    static fn start() -> I32 { return Raw.symbol("numeral"); }
    static fn limit() -> I32 { return Raw.symbol("numeral") + 56; }

    static fn javaScript(F64: number) -> I32 {
        // The sum drops the sign of a zero.
        (begin(number + 0.0));
        if (power >= -6 && power < 21) return positional(power, 0);
        (positional(0, 0));
        return signedExponent(1);
    }

    static fn python(F64: number) -> I32 {
        (begin(number));
        if (power >= -4 && power < 16) return positional(power, 1);
        (positional(0, 0));
        return signedExponent(2);
    }

    static fn java(F64: number) -> I32 {
        (begin(number));
        if (power >= -3 && power < 7) return positional(power, 1);
        (positional(0, 1));
        (put('E'));
        return exponent(1);
    }

    // Finds the digits, and writes the sign.
    static fn begin(F64: number) -> void {
        end = start();
        if (Float.hasSign(number)) (put('-'));
        digits = Digits.long(Shortest.digits(Float.magnitude(number)), limit());
        count = limit() - digits;
        power = Shortest.power() + count - 1;
        while (count > 1 && Raw.load_byte(digits + count - 1) == Raw.code('0')) count = count - 1;
    }

    // Writes the digits with the first in the place of 10^leading, and at least this many places after the point.
    static fn positional(I32: leading, I32: places) -> I32 {
        I32: index, stop;
        if (leading < 0) index = leading;
        stop = leading + 1 + places;
        if (stop < count) stop = count;
        while (index < stop) {
            if (index == leading + 1) (put('.'));
            if (Raw.below(index, count)) (putCode(Raw.load_byte(digits + index)));
            else (put('0'));
            index = index + 1;
        }
        return end;
    }

    static fn signedExponent(I32: width) -> I32 {
        (put('e'));
        if (power >= 0) (put('+'));
        return exponent(width);
    }

    // Writes the power with at least `width` digits, which is one or two.
    static fn exponent(I32: width) -> I32 {
        if (power < 0) {
            (put('-'));
            power = -power;
        }
        digits = Digits.integer(power, limit());
        count = limit() - digits;
        if (count < width) (put('0'));
        return positional(count - 1, 0);
    }

    static fn put(Char: character) -> void {
        (putCode(Raw.code(character)));
    }

    static fn putCode(I32: code) -> void {
        (Raw.store_byte(end, code));
        end = end + 1;
    }
}
