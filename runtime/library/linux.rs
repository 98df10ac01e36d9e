// Linux on little-endian MIPS32. A system call that fails gives a negative result.

class System {
    I32: buffered;

    static fn capacity() -> I32 { return 4096; }

    // It copies whole words, so up to four bytes after the last must be readable.
    static fn print(I32: from, I32: count) -> void {
        I32: to;
        to = buffered;
        if (!Raw.below(to + count, capacity() - 4)) {
            (rarePrint(from, count));
            return;
        }
        buffered = to + count;
        to = Raw.symbol("output_buffer") + to;
        (Raw.store_unaligned(to, Raw.load_unaligned(from)));
        count = count - 4;
        while (count > 0) {
            (Raw.store_unaligned(to + 4, Raw.load_unaligned(from + 4)));
            to = to + 4;
            from = from + 4;
            count = count - 4;
        }
    }

    static fn rarePrint(I32: from, I32: count) -> void {
        (flush());
        (write(1, from, count));
    }

    static fn flush() -> void {
        (write(1, Raw.symbol("output_buffer"), buffered));
        buffered = 0;
    }

    static fn complain(I32: from, I32: count) -> void {
        (flush());
        (write(2, from, count));
    }

    static fn write(I32: descriptor, I32: from, I32: count) -> void {
        I32: written;
        while (count > 0) {
            written = Raw.syscall(4004, descriptor, from, count, 0);
            // A closed pipe (EPIPE) is a quiet end. Any other failure must not pass for success.
            if (written == -32) (leave(0));
            if (written < 0) (leave(2));
            from = from + written;
            count = count - written;
        }
    }

    // Not positive at the end of input.
    static fn read(I32: to, I32: count) -> I32 {
        (flush());
        return Raw.syscall(4003, 0, to, count, 0);
    }

    // The heap is a segment of the executable, which the kernel fills with zeros as it is touched.
    static fn reserve(I32: count) -> I32 {
        return Raw.symbol("heap");
    }

    static fn exit(I32: status) -> void {
        (flush());
        (leave(status));
    }

    static fn leave(I32: status) -> void {
        (Raw.syscall(4246, status, 0, 0, 0));
    }
}

// A failed check is a trap instruction or a load through nil, and a stack overflow is a store below the stack. Each
// arrives here as a signal.
class Traps {
    static fn install() -> void {
        I32: record;
        record = Raw.symbol("scratch");
        // sigaltstack, since the ordinary stack may be the trouble.
        (Raw.store(record, Raw.symbol("signal_stack")));
        (Raw.store(record + 4, 32768));
        (Raw.syscall(4206, record, 0, 0, 0));
        // rt_sigaction with SA_ONSTACK and SA_SIGINFO, for SIGTRAP and SIGSEGV.
        (Raw.store(record, 134217736));
        (Raw.store(record + 4, Raw.symbol("trap_handler")));
        (Raw.syscall(4194, 5, record, 0, 16));
        (Raw.syscall(4194, 11, record, 0, 16));
    }

    static fn handle(I32: signal, I32: information, I32: context) -> void {
        I32: counter, entry, stack;
        counter = Raw.load(context + 32);
        if (signal == 5 || Raw.below(Raw.load(information + 12), 65536)) {
            entry = Raw.symbol("traps");
            while (entry != Raw.symbol("traps_end")) {
                if (Raw.load(entry) == counter) (Fault.raise(Raw.load(entry + 8), Raw.load(entry + 4)));
                entry = entry + 12;
            }
        } else if (Raw.below(Raw.symbol("stack_bottom") - Raw.load(information + 12), 268435456)) {
            (overflowIn(counter));
            // That was in this library, so the program's function is named by a return address.
            (overflowIn(register(context, 31)));
            stack = register(context, 29);
            if (Raw.below(stack, Raw.symbol("stack_bottom"))) stack = Raw.symbol("stack_bottom");
            while (stack != Raw.symbol("stack_top")) {
                (overflowIn(Raw.load(stack)));
                stack = stack + 4;
            }
        }
        // No check accounts for it, so the fault is the compiler's.
        (System.exit(70));
    }

    static fn register(I32: context, I32: number) -> I32 {
        return Raw.load(context + 40 + 8 * number);
    }

    // Reports a stack overflow, if the address is in a function that has a source line.
    static fn overflowIn(I32: address) -> void {
        I32: entry;
        entry = Raw.symbol("functions");
        while (entry != Raw.symbol("functions_end")) {
            if (Raw.below(address - Raw.load(entry), Raw.load(entry + 8) - Raw.load(entry))) {
                (Fault.raise(Raw.symbol("stack_overflow"), Raw.load(entry + 4)));
            }
            entry = entry + 12;
        }
    }
}
