// Upper and lower case, by tables that the build script derives from Rust's and puts in the class `CaseTables`.
//
// A table is a sorted string of runs, eight characters each, which are digits in base 64 from `0` on. Three give the
// run's first character and three what that becomes. One says how far past it the last lies, and one is 1 if only every
// second character belongs to the run.

class Case {
    static fn upper(Str: text) -> Str {
        return map(text, Raw.code('a'), CaseTables.upper());
    }

    static fn lower(Str: text) -> Str {
        return map(text, Raw.code('A'), CaseTables.lower());
    }

    // `alphabet` is the first of the ASCII letters that change.
    static fn map(Str: text, I32: alphabet, Str: table) -> Str {
        Str: mapped;
        I32: from, end, to, code;
        // No character grows by more than the bytes that it has after its first.
        mapped = Text.blank(0, 2 * Text.bytes(text) - text.length());
        from = Text.start(text);
        end = from + Text.bytes(text);
        to = Text.start(mapped);
        while (from != end) {
            code = Raw.load_byte(from);
            if (code < 128) {
                if (Raw.below(code - alphabet, 26)) code = Raw.xor(code, 32);
                (Raw.store_byte(to, code));
                from = from + 1;
                to = to + 1;
            } else {
                to = to + Text.encode(to, lookUp(table, Text.decode(from)));
                from = from + Text.width(code);
            }
        }
        (Text.truncate(mapped, text.length(), to - Text.start(mapped)));
        return mapped;
    }

    static fn lookUp(Str: table, I32: code) -> I32 {
        I32: run, end, middle, offset;
        // Finds the last run that starts no later than `code`. There is one, since the first is ASCII.
        run = Text.start(table);
        end = run + Text.bytes(table);
        while (end - run > 8) {
            middle = run + Raw.shr(end - run, 4) * 8;
            if (character(middle) <= code) run = middle;
            else end = middle;
        }
        offset = code - character(run);
        if (offset > digit(run + 6) || Raw.and(offset, digit(run + 7)) != 0) return code;
        return character(run + 3) + offset;
    }

    static fn character(I32: at) -> I32 {
        return digit(at) * 4096 + digit(at + 1) * 64 + digit(at + 2);
    }

    static fn digit(I32: at) -> I32 {
        return Raw.load_byte(at) - Raw.code('0');
    }
}
