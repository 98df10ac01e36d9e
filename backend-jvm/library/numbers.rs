// Numbers. Doubles are printed, parsed and raised to powers by the runtime's own code, since Java's digits differ.

class JvmNumerals {
    static fn long(I64: number) -> Str { return Java.decimal(number); }

    static fn ascii(I32: from, I32: end) -> Str {
        return Java.decode(JvmMemory.bytes(), from, end - from, Java.utf8());
    }
}

class JvmFloat {
    static fn floor(F64: number) -> F64 { return Java.floor(number); }
}

class JvmLong {
    static fn clamp(I64: number) -> I32 {
        return Raw.narrow(Java.least(Java.greatest(number, -2147483648L), 2147483647L));
    }

    static fn checkQuotient(I64: dividend, I64: divisor) -> void {
        if (divisor == -1L) (Java.subtractExact(0L, dividend));
    }
}
