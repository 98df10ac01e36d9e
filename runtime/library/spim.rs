// The system calls that behave alike in SPIM and MARS.
//
// Nothing is buffered: a system call is a single step there, and a program that is interrupted has shown all it
// printed.

class System {
    static fn print(I32: from, I32: count) -> void {
        (Raw.syscall(15, 1, from, count, 0));
    }

    static fn complain(I32: from, I32: count) -> void {
        (Raw.syscall(15, 2, from, count, 0));
    }

    // Not positive at the end of input.
    static fn read(I32: to, I32: count) -> I32 {
        return Raw.syscall(14, 0, to, count, 0);
    }

    // The address of this many zero bytes.
    static fn reserve(I32: count) -> I32 {
        return Raw.syscall(9, count, 0, 0, 0);
    }

    static fn exit(I32: status) -> void {
        (Raw.syscall(17, status, 0, 0, 0));
    }
}
