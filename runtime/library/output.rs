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
        first = Digits.integer(number, end);
        (System.print(first, end - first));
    }
}

class Fault {
    // Ends the program. `message` is the address of a static string, which the line number completes.
    static fn raise(I32: message, I32: line) -> void {
        I32: end, first;
        (System.complain(message + 12, Raw.load(message + 8)));
        end = Raw.symbol("scratch") + 12;
        (Raw.store_byte(end, Raw.code('\n')));
        first = Digits.integer(line, end);
        (System.complain(first, end + 1 - first));
        (System.exit(101));
    }
}
