// Strings: valid UTF-8 that knows its length in both characters and bytes, padded with zeros to a whole word.

class Text {
    static fn bytes(Str: text) -> I32 {
        return Raw.load(Raw.address(text) + 8);
    }

    static fn start(Str: text) -> I32 {
        return Raw.address(text) + 12;
    }

    // For text that is expected to be ASCII: the byte at an index, or -1 past the end.
    static fn byteAt(Str: text, I32: index) -> I32 {
        if (index < bytes(text)) return Raw.load_byte(start(text) + index);
        return -1;
    }

    // A string whose bytes and padding are still to be written. No string is so long that its size overflows.
    static fn reserve(I32: size, I32: length, I32: count) -> Str {
        Str: text;
        text = Raw.as_str(Raw.allocate(size));
        (Raw.store(Raw.address(text), Objects.textKind()));
        (Raw.store(Raw.address(text) + 4, length));
        (Raw.store(Raw.address(text) + 8, count));
        return text;
    }

    // A string whose bytes are still to be written. It has room for one more, so the word after them is always its own.
    static fn blank(I32: length, I32: count) -> Str {
        Str: text;
        text = reserve(Objects.textSize(count + 1), length, count);
        (Raw.store(start(text) + Raw.and(count, -4), 0));
        return text;
    }

    // Cuts a string that nothing else has seen yet. The collector never walks over the bytes that are left behind.
    static fn truncate(Str: text, I32: length, I32: count) -> void {
        (Raw.store(Raw.address(text) + 4, length));
        (Raw.store(Raw.address(text) + 8, count));
        while (Raw.and(count, 3) != 0) {
            (Raw.store_byte(start(text) + count, 0));
            count = count + 1;
        }
    }

    static fn equal(Str: left, Str: right) -> Bool {
        I32: at, other, end;
        // The byte counts are compared as the first word.
        at = Raw.address(left) + 8;
        other = Raw.address(right) + 8;
        end = start(left) + bytes(left);
        while (Raw.load(at) == Raw.load(other)) {
            at = at + 4;
            other = other + 4;
            if (!Raw.below(at, end)) return true;
        }
        return false;
    }

    // The order of UTF-8's bytes is that of its characters.
    static fn compare(Str: left, Str: right) -> I32 {
        I32: at, other, end, difference;
        at = start(left);
        other = start(right);
        end = at + bytes(left);
        if (bytes(right) < bytes(left)) end = at + bytes(right);
        while (at != end && Raw.load_byte(at) == Raw.load_byte(other)) {
            at = at + 1;
            other = other + 1;
        }
        if (at == end) difference = bytes(left) - bytes(right);
        else difference = Raw.load_byte(at) - Raw.load_byte(other);
        if (difference > 0) return 1;
        return Raw.sar(difference, 31);
    }

    static fn ofCharacter(I32: code) -> Str {
        Str: text;
        if (code < 128) {
            text = reserve(Objects.textSize(1), 1, 1);
            (Raw.store(start(text), code));
            return text;
        }
        return rareOfCharacter(code);
    }

    static fn rareOfCharacter(I32: code) -> Str {
        Str: text;
        text = blank(1, encodedWidth(code));
        (encode(start(text), code));
        return text;
    }

    static fn characterAt(Str: text, I32: index) -> I32 {
        if (text.length() == bytes(text)) return Raw.load_byte(Raw.address(text) + index + 12);
        return rareCharacterAt(text, index);
    }

    static fn rareCharacterAt(Str: text, I32: index) -> I32 {
        return decode(start(text) + measure(start(text), index));
    }

    // Copies a word and then pairs of words, as far as each string's own size goes, so it takes more room than the
    // result needs.
    static fn concat(Str: left, Str: right) -> Str {
        Str: both;
        I32: leftBytes, rightBytes, count, to, from;
        leftBytes = bytes(left);
        if (leftBytes == 0) return right;
        rightBytes = bytes(right);
        both = reserve(Objects.textSize(leftBytes + rightBytes + 7), left.length() + right.length(), leftBytes + rightBytes);

        to = Raw.address(both);
        from = Raw.address(left);
        count = leftBytes - 4;
        (Raw.store(to + 12, Raw.load(from + 12)));
        if (count > 0) {
            while (count > 32) {
                (copyPair(to, from, 16));
                (copyPair(to, from, 24));
                (copyPair(to, from, 32));
                (copyPair(to, from, 40));
                to = to + 32;
                from = from + 32;
                count = count - 32;
            }
            while (count > 0) {
                (copyPair(to, from, 16));
                to = to + 8;
                from = from + 8;
                count = count - 8;
            }
        }

        to = Raw.address(both) + leftBytes;
        from = Raw.address(right);
        count = rightBytes - 4;
        (Raw.store_unaligned(to + 12, Raw.load(from + 12)));
        while (count > 0) {
            (Raw.store_unaligned(to + 16, Raw.load(from + 16)));
            (Raw.store_unaligned(to + 20, Raw.load(from + 20)));
            to = to + 8;
            from = from + 8;
            count = count - 8;
        }
        (Raw.store_unaligned(to + count + 16, 0));
        return both;
    }

    static fn copyPair(I32: to, I32: from, I32: offset) -> void {
        (Raw.store(to + offset, Raw.load(from + offset)));
        (Raw.store(to + offset + 4, Raw.load(from + offset + 4)));
    }

    static fn sliceEquals(Str: text, I32: first, I32: length, Str: other) -> Bool {
        I32: at, expected, end;
        if (other.length() != length) return false;
        if (text.length() != bytes(text)) first = measure(start(text), first);
        // With as many characters, neither can be the start of the other, so a difference comes before either's end.
        at = Raw.address(text) + first;
        expected = Raw.address(other);
        end = expected + bytes(other);
        while (expected != end) {
            if (Raw.load_byte(at + 12) != Raw.load_byte(expected + 12)) return false;
            at = at + 1;
            expected = expected + 1;
        }
        return true;
    }

    static fn slice(Str: text, I32: first, I32: length) -> Str {
        I32: offset, count;
        offset = first;
        count = length;
        if (text.length() != bytes(text)) {
            offset = measure(start(text), first);
            count = measure(start(text) + offset, length);
        }
        return extract(text, offset, count, length);
    }

    // The `count` bytes from `offset` on, which are `length` characters.
    static fn extract(Str: text, I32: offset, I32: count, I32: length) -> Str {
        Str: part;
        part = blank(length, count);
        (Memory.copy(start(part), start(text) + offset, count));
        return part;
    }

    static fn trim(Str: text) -> Str {
        I32: first, end;
        end = bytes(text);
        first = leadingBlanks(text);
        while (end != first && isBlank(text, end - 1)) end = end - 1;
        if (end - first == bytes(text)) return text;
        // Each character that goes is one byte.
        return extract(text, first, end - first, text.length() - bytes(text) + end - first);
    }

    static fn firstWord(Str: text) -> Str {
        I32: first, end, length;
        first = leadingBlanks(text);
        end = first;
        while (end != bytes(text) && !isBlank(text, end)) {
            end = end + width(Raw.load_byte(start(text) + end));
            length = length + 1;
        }
        return extract(text, first, end - first, length);
    }

    static fn leadingBlanks(Str: text) -> I32 {
        I32: count;
        while (count != bytes(text) && isBlank(text, count)) count = count + 1;
        return count;
    }

    static fn isBlank(Str: text, I32: offset) -> Bool {
        return Raw.load_byte(start(text) + offset) <= Raw.code(' ');
    }

    // How many bytes this many characters take.
    static fn measure(I32: from, I32: length) -> I32 {
        I32: at;
        at = from;
        while (length != 0) {
            at = at + width(Raw.load_byte(at));
            length = length - 1;
        }
        return at - from;
    }

    // How many bytes a character that starts with this one takes.
    static fn width(I32: lead) -> I32 {
        if (lead < 128) return 1;
        if (lead < 224) return 2;
        if (lead < 240) return 3;
        return 4;
    }

    // How many bytes this character takes.
    static fn encodedWidth(I32: code) -> I32 {
        if (code < 128) return 1;
        if (code < 2048) return 2;
        if (code < 65536) return 3;
        return 4;
    }

    static fn decode(I32: at) -> I32 {
        I32: code, count;
        code = Raw.load_byte(at);
        if (code < 128) return code;
        count = width(code);
        code = Raw.and(code, Raw.shr(127, count));
        while (count != 1) {
            at = at + 1;
            code = code * 64 + Raw.and(Raw.load_byte(at), 63);
            count = count - 1;
        }
        return code;
    }

    // Writes a character, and returns how many bytes it took.
    static fn encode(I32: to, I32: code) -> I32 {
        I32: count, at;
        count = encodedWidth(code);
        if (count > 1) {
            at = to + count - 1;
            while (at != to) {
                (Raw.store_byte(at, 128 + Raw.and(code, 63)));
                code = Raw.shr(code, 6);
                at = at - 1;
            }
            code = code + Raw.shr(3840, count);
        }
        (Raw.store_byte(to, code));
        return count;
    }
}
