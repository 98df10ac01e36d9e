// Printing values and run-time errors.

class Output {
    static fn text(Str: text) -> void {
        (System.print(Text.start(text), Text.bytes(text)));
    }

    static fn character(I32: code) -> void {
        (System.print(Raw.symbol("scratch"), Text.encode(Raw.symbol("scratch"), code)));
    }

    static fn integer(I32: number) -> void {
        I32: end, first;
        end = Raw.symbol("scratch") + 12;
        first = decimal(number, end);
        (System.print(first, end - first));
    }

    // Writes a number so that it ends just before `at`, and returns where it starts.
    static fn decimal(I32: number, I32: at) -> I32 {
        I32: rest, quotient;
        // The smallest integer has no positive twin, so the digits are taken from the negative one.
        rest = number;
        if (rest > 0) rest = -rest;
        while (true) {
            quotient = rest / 10;
            at = at - 1;
            (Raw.store_byte(at, Raw.code('0') + quotient * 10 - rest));
            rest = quotient;
            if (rest == 0) {
                if (number >= 0) return at;
                (Raw.store_byte(at - 1, Raw.code('-')));
                return at - 1;
            }
        }
    }
}

class Fault {
    // Ends the program. `message` is the address of a static string, which the line number completes.
    static fn raise(I32: message, I32: line) -> void {
        I32: end, first;
        (System.complain(message + 12, Raw.load(message + 8)));
        end = Raw.symbol("scratch") + 12;
        (Raw.store_byte(end, Raw.code('\n')));
        first = Output.decimal(line, end);
        (System.complain(first, end + 1 - first));
        (System.exit(101));
    }
}
