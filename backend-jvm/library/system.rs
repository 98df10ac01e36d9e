// The standard streams, as bytes, so that neither the locale nor the default encoding has a say.

class JvmSystem {
    Object: input, file, output;
    Bool: isTerminal;

    static fn start(Str: messages, I32: memoryBytes) -> void {
        (JvmFault.learn(messages));
        (JvmMemory.open(memoryBytes));
        input = Java.openInput(Java.standardInput());
        file = Java.openOutput(Java.standardOutput());
        output = Java.buffered(file);
        isTerminal = Java.console() != nil;
    }

    static fn read(I32: to, I32: count) -> I32 {
        (flush());
        return Java.read(input, JvmMemory.bytes(), to, count);
    }

    static fn print(I32: from, I32: count) -> void {
        (printed(Java.write(output, JvmMemory.bytes(), from, count)));
    }

    static fn printText(Str: text) -> void {
        (printed(Java.writeAll(output, Java.encode(text, Java.utf8()))));
    }

    static fn printed(I32: outcome) -> void {
        if (outcome < 0) (abandon());
        if (isTerminal) (flush());
    }

    static fn flush() -> void {
        if (Java.flush(output) < 0) (abandon());
    }

    // Java tells a closed pipe from a full disk only in words, which are translated. But a pipe has no position.
    static fn abandon() -> void {
        if (Java.position(Java.channel(file)) < 0L) (Java.exit(0));
        (quit("error: cannot write to standard output", 2));
    }

    static fn exit(I32: status) -> void {
        (flush());
        (Java.exit(Raw.and(status, 255)));
    }

    static fn quit(Str: message, I32: status) -> void {
        (Java.writeAll(Java.openOutput(Java.standardError()), Java.encode(Java.concat(message, "\n"), Java.utf8())));
        (Java.exit(status));
    }
}

class JvmOutput {
    static fn text(Str: text) -> void { (JvmSystem.printText(text)); }
}

class JvmInput {
    static fn text() -> Str {
        Object: line;
        I32: code;
        line = Java.newBuilder();
        code = Input.take();
        while (code != Input.none()) {
            (Java.append(line, code));
            code = Input.take();
        }
        return Java.describe(line);
    }
}
