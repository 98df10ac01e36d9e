// Walking the stack from the allocation that called the collector, by the stack maps.
//
// `saved` is the address of the registers that were saved on the way in. See `layout` in this crate for both.

class Frames {
    // The lowest address of the current frame, and its stack map, or zero once the walk has left `main`.
    I32: frame, map;

    static fn start(I32: saved) -> void {
        frame = saved + 144;
        map = find(Raw.load(saved + 128));
    }

    static fn exists() -> Bool {
        return map != 0;
    }

    static fn advance(I32: saved) -> void {
        I32: size, caller;
        size = Raw.load(Raw.load(map + 8));
        frame = frame + size;
        if (size == 0) caller = Raw.load(saved + 132);
        else caller = Raw.load(frame - 4);
        // A deep stack is mostly one call, over and over.
        if (caller != Raw.load(map)) map = find(caller);
    }

    static fn find(I32: returnAddress) -> I32 {
        I32: low, high, middle;
        low = Raw.symbol("stack_maps");
        high = Raw.symbol("stack_maps_end");
        while (low != high) {
            middle = low + (high - low) / 24 * 12;
            if (Raw.load(middle) == returnAddress) return middle;
            if (Raw.load(middle) < returnAddress) low = middle + 12;
            else high = middle;
        }
        return 0;
    }

    static fn forwardRoots(I32: saved) -> void {
        I32: shape, slots, mask, end;
        shape = Raw.load(map + 8);
        (Heap.forwardMasked(saved, Raw.load(shape + 4)));
        slots = frame + Raw.load(shape + 8);
        mask = shape + 16;
        end = mask + 4 * Raw.load(shape + 12);
        while (mask != end) {
            (Heap.forwardMasked(slots, Raw.load(mask)));
            slots = slots + 128;
            mask = mask + 4;
        }
    }

    // The line of the innermost call that is the program's and not this library's.
    static fn line(I32: saved) -> I32 {
        (start(saved));
        while (exists()) {
            if (Raw.load(map + 4) != 0) return Raw.load(map + 4);
            (advance(saved));
        }
        return 0;
    }

    static fn setWindow(I32: saved, I32: base, I32: bytes) -> void {
        (Raw.store(saved + 136, base));
        (Raw.store(saved + 140, bytes));
    }
}
