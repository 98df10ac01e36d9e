// Numbers from their numerals.
//
// A double is correctly rounded, after Clinger ("How to Read Floating Point Numbers Accurately", 1990): by one floating
// operation if both its digits and its power of ten are exact as doubles, and otherwise by exact arithmetic.

class Parse {
    // What `isLong` last accepted.
    I64: whole;
    // Of what `isFloat` last accepted: where its digits end, and the power of ten of the last of them.
    I32: digitsEnd, tens;

    // No point halfway between two doubles has more, so the digits after these only tell whether there is a tie.
    static fn significantDigits() -> I32 { return 768; }

    static fn isNegative(Str: text, I32: at) -> Bool {
        return Text.byteAt(text, at) == Raw.code('-');
    }

    static fn skipSign(Str: text, I32: at) -> I32 {
        if (isNegative(text, at) || Text.byteAt(text, at) == Raw.code('+')) return at + 1;
        return at;
    }

    static fn skipDigits(Str: text, I32: at) -> I32 {
        while (Digits.isDigit(Text.byteAt(text, at))) at = at + 1;
        return at;
    }

    static fn digitAt(Str: text, I32: at) -> I32 {
        return Text.byteAt(text, at) - Raw.code('0');
    }

    static fn isLong(Str: text) -> Bool {
        I32: at, end;
        I64: magnitude;
        at = skipSign(text, 0);
        end = skipDigits(text, at);
        if (end == at || Text.byteAt(text, end) >= 0) return false;
        while (at != end) {
            if (Raw.below_long(Long.largest() / 10L, magnitude)) return false;
            magnitude = magnitude * 10L + Raw.widen(digitAt(text, at));
            at = at + 1;
        }
        if (isNegative(text, 0)) {
            whole = -magnitude;
            return whole <= 0L;
        }
        whole = magnitude;
        return whole >= 0L;
    }

    static fn long(Str: text) -> I64 {
        if (isLong(text)) return whole;
        return 0L;
    }

    static fn isFloat(Str: text) -> Bool {
        I32: first, point, end;
        first = skipSign(text, 0);
        point = skipDigits(text, first);
        end = point;
        tens = 0;
        if (Text.byteAt(text, point) == Raw.code('.')) {
            end = skipDigits(text, point + 1);
            tens = point + 1 - end;
        }
        if (point == first && tens == 0) return false;
        digitsEnd = end;
        if (Raw.or(Text.byteAt(text, end), 32) == Raw.code('e')) {
            first = skipSign(text, end + 1);
            end = skipDigits(text, first);
            if (end == first) return false;
            if (isNegative(text, digitsEnd + 1)) tens = tens - exponent(text, first, end);
            else tens = tens + exponent(text, first, end);
        }
        return Text.byteAt(text, end) < 0;
    }

    // It stops growing where no count of digits could make up for it.
    static fn exponent(Str: text, I32: at, I32: end) -> I32 {
        I32: value;
        while (at != end && value < 100000000) {
            value = value * 10 + digitAt(text, at);
            at = at + 1;
        }
        return value;
    }

    static fn float(Str: text) -> F64 {
        F64: value;
        if (!isFloat(text)) return 0.0;
        value = unsigned(text);
        if (isNegative(text, 0)) return -value;
        return value;
    }

    // From here on, a sign and a point pass for negative digits.
    static fn unsigned(Str: text) -> F64 {
        F64: digits, scale;
        I32: at, digit, places;
        while (at != digitsEnd) {
            digit = digitAt(text, at);
            if (digit >= 0) digits = digits * 10.0 + Raw.int_to_float(digit);
            if (digits > 9.0e15) return exactly(text);
            at = at + 1;
        }
        if (digits == 0.0) return 0.0;
        places = tens;
        if (places < 0) places = -places;
        if (places > 22) return exactly(text);
        scale = 1.0;
        while (places != 0) {
            scale = scale * 10.0;
            places = places - 1;
        }
        if (tens < 0) return digits / scale;
        return digits * scale;
    }

    // Of a number that is not zero.
    static fn exactly(Str: text) -> F64 {
        I32: count, twos;
        count = gather(text);
        if (tens + count > 309) return Float.infinity();
        if (tens + count < -323) return 0.0;
        // Makes it about 60 bits long. The constant is log2(10), in units of 2^-16.
        twos = 60 - Big.bitLength() - Raw.sar(tens * 217706, 16);
        return Float.compose(Big.scaled(twos, tens), -twos);
    }

    // Puts the significant digits in `Big`, four at a time, and returns their count.
    static fn gather(Str: text) -> I32 {
        I32: at, digit, count, group, scale;
        (Big.set(0L));
        scale = 1;
        while (digitAt(text, at) <= 0) at = at + 1;
        while (at != digitsEnd) {
            digit = digitAt(text, at);
            if (digit >= 0 && count == significantDigits()) {
                (Big.lose(digit));
                tens = tens + 1;
            } else if (digit >= 0) {
                group = group * 10 + digit;
                scale = scale * 10;
                count = count + 1;
            }
            at = at + 1;
            if (scale == 10000 || at == digitsEnd) {
                (Big.multiplyAdd(scale, group));
                group = 0;
                scale = 1;
            }
        }
        return count;
    }
}
