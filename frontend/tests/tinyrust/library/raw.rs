class Heap {
    I32: top;

    static fn bump(I32: bytes) -> Str {
        Object: block;
        top = Raw.and(top + bytes / 4, Raw.symbol("heap_mask"));
        block = Raw.allocate(bytes);
        (Raw.store_byte(Raw.address(block), Raw.code('x')));
        return Raw.as_str(block);
    }

    static fn write(Str: text) -> Bool {
        return Raw.below(Raw.syscall(15, 1, Raw.address(text), Raw.load(top), 0), 1);
    }

    static fn scale(I64: bits, F64: factor) -> F64 {
        if (-bits < 0xFFFFFFFFFFL / 3L) return -factor * 1.5e-3;
        return Raw.from_bits(Raw.shl_long(bits, 0x20));
    }
}
