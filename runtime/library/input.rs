// Reading standard input, one line a call. `line` is the source line that bad input is reported at.

class Input {
    // The bytes that have been read but not yet taken, as offsets in the buffer.
    I32: next, end;
    Bool: ended;

    static fn capacity() -> I32 { return 1024; }

    // What `take` gives at the end of a line, and `peek` at the end of input.
    static fn none() -> I32 { return -1; }

    // A byte, without taking it. It waits for no more input than it must, since a person may be typing.
    static fn peek(I32: ahead) -> I32 {
        if (next + ahead < end) return Raw.load_byte(Raw.symbol("input_buffer") + next + ahead);
        return rarePeek(ahead);
    }

    static fn rarePeek(I32: ahead) -> I32 {
        I32: buffer, count;
        buffer = Raw.symbol("input_buffer");
        while (next + ahead >= end) {
            if (ended) return none();
            (Memory.copyBytes(buffer, buffer + next, end - next));
            end = end - next;
            next = 0;
            count = System.read(buffer + end, capacity() - end);
            if (count > 0) end = end + count; else ended = true;
        }
        return Raw.load_byte(buffer + next + ahead);
    }

    static fn hasEnded() -> Bool {
        return peek(0) == none();
    }

    // Takes the next character of the line, or takes the line's end and gives `none`.
    static fn take() -> I32 {
        I32: byte, following;
        byte = peek(0);
        if (byte == none()) return none();
        if (byte >= 194 && byte <= 244) return takeSequence(byte);
        next = next + 1;
        if (byte == Raw.code('\n')) return none();
        if (byte == 13) {
            following = rarePeek(0);
            if (following == Raw.code('\n')) next = next + 1;
            if (following == Raw.code('\n') || following == none()) return none();
        }
        return byte;
    }

    // Decodes UTF-8. If the sequence is not valid, its first byte stands for itself.
    static fn takeSequence(I32: lead) -> I32 {
        I32: width, taken, code;
        width = Text.width(lead);
        code = Raw.and(lead, Raw.shr(127, width));
        taken = 1;
        while (taken < width && Raw.and(rarePeek(taken), 192) == 128) {
            code = code * 64 + Raw.and(rarePeek(taken), 63);
            taken = taken + 1;
        }
        if (taken < width || Text.encodedWidth(code) != width || code > 1114111 || Raw.shr(code, 11) == 27) {
            next = next + 1;
            return lead;
        }
        next = next + width;
        return code;
    }

    static fn text() -> Str {
        Str: buffer, larger;
        I32: length, count, code;
        buffer = Text.blank(0, 32);
        code = take();
        while (code != none()) {
            if (count + 4 > Text.bytes(buffer)) {
                larger = Text.blank(0, 2 * Text.bytes(buffer));
                (Memory.copyWords(Text.start(larger), Text.start(buffer), Text.bytes(buffer)));
                buffer = larger;
            }
            count = count + Text.encode(Text.start(buffer) + count, code);
            length = length + 1;
            code = take();
        }
        (Text.truncate(buffer, length, count));
        return buffer;
    }

    static fn character(I32: line) -> I32 {
        I32: code;
        code = first(line);
        if (code == none()) return Raw.code('\n');
        while (take() != none()) {}
        return code;
    }

    static fn integer(I32: line) -> I32 {
        I32: code, negated;
        Bool: isNegative;
        code = skipBlanks(first(line));
        isNegative = code == Raw.code('-');
        if (isNegative || code == Raw.code('+')) code = take();
        (require(Digits.isDigit(code), line));
        // The negative integers are the larger set, so the number is gathered there.
        while (Digits.isDigit(code)) {
            (require(negated >= -214748364, line));
            negated = negated * 10 - (code - Raw.code('0'));
            (require(negated <= 0, line));
            code = take();
        }
        (require(skipBlanks(code) == none() && (isNegative || negated >= -2147483647), line));
        if (isNegative) return negated;
        return -negated;
    }

    static fn boolean(I32: line) -> Bool {
        I32: code;
        code = skipBlanks(first(line));
        if (code == Raw.code('t')) (expect("rue", line));
        else if (code == Raw.code('f')) (expect("alse", line));
        else (require(code == Raw.code('0') || code == Raw.code('1'), line));
        (require(skipBlanks(take()) == none(), line));
        return code == Raw.code('t') || code == Raw.code('1');
    }

    // Takes from a line that must exist.
    static fn first(I32: line) -> I32 {
        if (hasEnded()) (Fault.raise(Raw.symbol("end_of_input"), line));
        return take();
    }

    static fn skipBlanks(I32: code) -> I32 {
        while (code != none() && code <= Raw.code(' ')) code = take();
        return code;
    }

    static fn expect(Str: letters, I32: line) -> void {
        I32: index;
        while (index < letters.length()) {
            (require(take() == Raw.load_byte(Text.start(letters) + index), line));
            index = index + 1;
        }
    }

    static fn require(Bool: holds, I32: line) -> void {
        if (!holds) (Fault.raise(Raw.symbol("bad_input"), line));
    }
}
