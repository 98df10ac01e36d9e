// The runtime's static buffers, in one array, and the limit that `--heap` sets.

class JvmMemory {
    Object: buffer, staged;
    // Where the buffers end.
    I32: stagingArea;

    static fn open(I32: size) -> void {
        stagingArea = size;
        buffer = Java.newBuffer(size + 4096);
    }

    static fn bytes() -> Object { return Java.bytesOf(buffer); }
    static fn loadByte(I32: at) -> I32 { return Raw.and(Java.getByte(buffer, at), 255); }
    static fn loadWord(I32: at) -> I32 { return Java.getWord(buffer, at); }
    static fn storeByte(I32: at, I32: value) -> void { (Java.putByte(buffer, at, value)); }
    static fn storeWord(I32: at, I32: value) -> void { (Java.putWord(buffer, at, value)); }

    // Gives a short ASCII string an address, until another is given one.
    static fn stage(Str: text) -> I32 {
        if (Java.reference(text) != staged) (Java.copyLowBytes(text, 0, Java.units(text), bytes(), stagingArea));
        staged = Java.reference(text);
        return stagingArea;
    }
}

// A jar cannot set the size of the JVM's heap. So allocations are counted, and each time that they add up to the limit,
// what is still reachable is measured.
class JvmMeter {
    I64: allowance, baseline;

    static fn charge(I32: count, I32: size, I32: line) -> void {
        allowance = allowance - Raw.widen(count) * Raw.widen(size) - 16L;
        if (allowance < 0L) (measure(line));
    }

    static fn chargeText(Str: text, I32: line) -> void {
        (charge(Java.units(text), 1, line));
    }

    static fn measure(I32: line) -> void {
        // What the JVM allocates for itself meanwhile is not the program's to pay for.
        I64: limit;
        limit = Raw.widen(Raw.symbol("heap_bytes")) + 0x200000L;
        allowance = limit;
        if (baseline == 0L) baseline = used();
        if (used() - baseline <= limit) return;
        (Java.collect());
        if (used() - baseline > limit) (Fault.raise(Raw.symbol("out_of_memory"), line));
    }

    static fn used() -> I64 {
        return Java.totalMemory(Java.runtime()) - Java.freeMemory(Java.runtime());
    }
}
