// Strings: valid UTF-8 that knows its length in both characters and bytes, padded with zeros to a whole word.

class Text {
    static fn bytes(Str: text) -> I32 {
        return Raw.load(Raw.address(text) + 8);
    }

    static fn start(Str: text) -> I32 {
        return Raw.address(text) + 12;
    }

    // A string whose bytes are still to be written.
    static fn blank(I32: length, I32: count) -> Str {
        Str: text;
        I32: size;
        size = Objects.textSize(count);
        if (size < 0) size = Heap.tooLarge();
        text = Raw.as_str(Raw.allocate(size));
        (Raw.store(Raw.address(text) + size - 4, 0));
        (Raw.store(Raw.address(text), Objects.textKind()));
        (Raw.store(Raw.address(text) + 4, length));
        (Raw.store(Raw.address(text) + 8, count));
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

    static fn concat(Str: left, Str: right) -> Str {
        Str: both;
        I32: leftBytes, rightBytes;
        leftBytes = bytes(left);
        rightBytes = bytes(right);
        if (leftBytes == 0) return right;
        both = blank(left.length() + right.length(), leftBytes + rightBytes);
        (Memory.copyWords(start(both), start(left), Memory.align(leftBytes)));
        (Memory.copy(start(both) + leftBytes, start(right), rightBytes));
        return both;
    }

    static fn slice(Str: text, I32: first, I32: length) -> Str {
        Str: part;
        I32: offset, count;
        offset = first;
        count = length;
        if (text.length() != bytes(text)) {
            offset = measure(start(text), first);
            count = measure(start(text) + offset, length);
        }
        part = blank(length, count);
        (Memory.copy(start(part), start(text) + offset, count));
        return part;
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
