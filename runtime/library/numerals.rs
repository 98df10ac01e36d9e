// Numbers as strings. `Notation` does the writing, and these move its work to the heap.

class Numerals {
    static fn long(I64: number) -> Str {
        I32: first;
        first = Digits.long(number, Notation.limit());
        return ascii(first, Notation.limit());
    }

    static fn javaScript(F64: number) -> Str {
        if (!Float.isFinite(number)) return name(number, "Infinity", "-Infinity", "NaN");
        return ascii(Notation.start(), Notation.javaScript(number));
    }

    static fn python(F64: number) -> Str {
        if (!Float.isFinite(number)) return name(number, "inf", "-inf", "nan");
        return ascii(Notation.start(), Notation.python(number));
    }

    static fn java(F64: number) -> Str {
        if (!Float.isFinite(number)) return name(number, "Infinity", "-Infinity", "NaN");
        return ascii(Notation.start(), Notation.java(number));
    }

    static fn name(F64: number, Str: positive, Str: negative, Str: neither) -> Str {
        if (number != number) return neither;
        if (Float.hasSign(number)) return negative;
        return positive;
    }

    // The text between two static addresses.
    static fn ascii(I32: from, I32: end) -> Str {
        Str: text;
        text = Text.blank(end - from, end - from);
        (Memory.copyBytes(Text.start(text), from, end - from));
        return text;
    }
}
