// Strings are Java's, which count units of UTF-16. The IR counts code points.

class JvmText {
    // The last long string that was counted, since a loop asks about the same one again and again.
    Object: counted;
    I32: count;

    static fn characters(Str: text) -> I32 {
        if (Java.units(text) < 64) return Java.codePointCount(text, 0, Java.units(text));
        if (Java.reference(text) != counted) {
            count = Java.codePointCount(text, 0, Java.units(text));
            counted = Java.reference(text);
        }
        return count;
    }

    // The unit that is this many characters past another.
    static fn advance(Str: text, I32: unit, I32: distance) -> I32 {
        if (characters(text) == Java.units(text)) return unit + distance;
        return Java.offsetByCodePoints(text, unit, distance);
    }

    static fn characterAt(Str: text, I32: index) -> I32 {
        return Java.codePointAt(text, advance(text, 0, index));
    }

    static fn slice(Str: text, I32: first, I32: length) -> Str {
        first = advance(text, 0, first);
        return Java.substring(text, first, advance(text, first, length));
    }

    static fn sliceEquals(Str: text, I32: first, I32: length, Str: other) -> Bool {
        return characters(other) == length && Java.occursAt(text, other, advance(text, 0, first));
    }

    static fn equal(Str: left, Str: right) -> Bool { return Java.equals(left, Java.reference(right)); }
    static fn concat(Str: left, Str: right) -> Str { return Java.concat(left, right); }
    static fn trim(Str: text) -> Str { return Java.trim(text); }
    static fn ofCharacter(I32: code) -> Str { return Java.ofCodePoint(code); }

    // Java's own order puts a surrogate pair before U+E000.
    static fn compare(Str: left, Str: right) -> I32 {
        I32: at, difference;
        while (byteAt(left, at) == byteAt(right, at)) {
            if (at == Java.units(left)) return 0;
            at = at + 1;
        }
        if (at == Java.units(left) || at == Java.units(right)) difference = Java.units(left) - Java.units(right);
        else difference = Java.codePointAt(left, at) - Java.codePointAt(right, at);
        if (difference > 0) return 1;
        return -1;
    }

    static fn firstWord(Str: text) -> Str {
        I32: end;
        text = Java.trim(text);
        while (byteAt(text, end) > Raw.code(' ')) end = end + 1;
        return Java.substring(text, 0, end);
    }

    static fn byteAt(Str: text, I32: index) -> I32 {
        if (index < Java.units(text)) return Java.unitAt(text, index);
        return -1;
    }

    // What remains of the runtime asks these two only of its own constants, which are ASCII.
    static fn bytes(Str: text) -> I32 { return Java.units(text); }
    static fn start(Str: text) -> I32 { return JvmMemory.stage(text); }
}

class JvmCase {
    // Java's own tables are those of whichever version of Unicode the JVM has.
    static fn map(Str: text, I32: alphabet, Str: table) -> Str {
        Object: mapped;
        I32: at, code;
        mapped = Java.newBuilder();
        while (at != Java.units(text)) {
            code = Java.codePointAt(text, at);
            at = at + Java.unitsOf(code);
            if (code >= 128) code = Case.lookUp(table, code);
            else if (Raw.below(code - alphabet, 26)) code = Raw.xor(code, 32);
            (Java.append(mapped, code));
        }
        return Java.describe(mapped);
    }
}
