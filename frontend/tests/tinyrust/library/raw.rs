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
}
