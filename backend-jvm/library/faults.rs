// Run-time errors. Most are the JVM's own exceptions, whose stack traces say where they were thrown.

class JvmFault {
    // A line for each fault.
    Str: messages;
    // The line table has sixteen bits. A longer program keeps the others here before it does what may throw.
    I32: upperLine;

    static fn learn(Str: lines) -> void { messages = lines; }

    // The symbol of a fault is its number.
    static fn raise(I32: fault, I32: line) -> void {
        Str: message;
        I32: start;
        while (fault != 0) {
            start = Java.indexOf(messages, Raw.code('\n'), start) + 1;
            fault = fault - 1;
        }
        message = Java.substring(messages, start, Java.indexOf(messages, Raw.code('\n'), start));
        (JvmSystem.flush());
        (JvmSystem.quit(Java.concat(message, Java.decimal(Raw.widen(line))), 101));
    }

    // Unlike Java's check, the IR's takes the length as unsigned.
    static fn checkBounds(I32: index, I32: length) -> void {
        if (length >= 0 || !Raw.below(index, length)) (Java.checkIndex(index, length));
    }

    static fn explain(Object: exception) -> void {
        Str: what;
        Object: frame;
        I32: line;
        what = Java.describe(exception);
        frame = innermostFrame(Java.stackTrace(exception));
        if (frame != nil) line = upperLine + Raw.and(Java.lineNumber(frame), 0xFFFF);
        // This one goes first, since its message quotes the program's names, which may be any of those below.
        if (Java.contains(what, "NullPointerException")) (raise(Raw.symbol("nil_access"), line));
        if (Java.contains(what, "StackOverflowError")) (raise(Raw.symbol("stack_overflow"), declarationLine(frame)));
        if (Java.contains(what, "OutOfMemoryError")) (raise(Raw.symbol("out_of_memory"), line));
        if (Java.contains(what, "IndexOutOfBoundsException")) (raise(Raw.symbol("index_out_of_range"), line));
        if (Java.contains(what, "ArithmeticException: long overflow")) (raise(Raw.symbol("overflow"), line));
        if (Java.contains(what, "ArithmeticException")) (raise(Raw.symbol("division_by_zero"), line));
        (JvmSystem.flush());
        (JvmSystem.quit(Java.concat("error: the compiled program is not valid: ", what), 70));
    }

    // The program's methods, and no others, end their names in `@` and the line of their declaration.
    static fn innermostFrame(Object: trace) -> Object {
        I32: index;
        while (index != Java.arrayLength(trace)) {
            if (Java.contains(Java.methodName(Java.element(trace, index)), "@")) return Java.element(trace, index);
            index = index + 1;
        }
        return nil;
    }

    static fn declarationLine(Object: frame) -> I32 {
        Str: name;
        if (frame == nil) return 0;
        name = Java.methodName(frame);
        return Raw.narrow(Parse.long(Java.substring(name, Java.indexOf(name, Raw.code('@'), 0) + 1, Java.units(name))));
    }
}
