// The collector: Cheney's copying algorithm ("A Nonrecursive List Compacting Algorithm", 1970).
//
// The heap is two halves. A collection copies what is reachable to the start of the other half, leaving in each old
// header the new address. The program then allocates downwards in a window just above the copies. The window grows
// with the live data, so that a program touches memory in proportion to what it keeps, not to what it may have.

class Heap {
    I32: half;
    // The half in use and the other one. During a collection, the old half and the new.
    I32: from, to;
    // The end of the copies so far.
    I32: top;
    // How far each half has ever been used, and how far the current one had been before its window.
    I32: fromUsed, toUsed, untouched;
    I32: collections;

    // More bytes than any heap has.
    static fn tooLarge() -> I32 { return 0x7FFFFFF8; }

    static fn smallestWindow() -> I32 { return 33554432; }

    // How many bytes may be allocated for each one that a collection copies.
    static fn spacing() -> I32 { return 32; }

    // Whether memory just allocated at this address still holds the zeros that the system gave.
    static fn isUntouched(I32: address) -> Bool {
        return !Raw.below(address, untouched);
    }

    // Called when `request` bytes do not fit the window. Opens a new window, with them already taken from it.
    static fn collect(I32: request, I32: saved) -> void {
        I32: room, window;
        if (half == 0) (reserve());
        else (evacuate(saved));
        room = from + half - top;
        if (request > room) (Fault.raise(Raw.symbol("out_of_memory"), Frames.line(saved)));
        window = room;
        if (top - from < room / spacing()) window = spacing() * (top - from);
        if (window < smallestWindow()) window = smallestWindow();
        if (window > room - request) window = room - request;
        if (Raw.symbol("collect_always") != 0) window = 0;
        (Frames.setWindow(saved, top, window));
        untouched = fromUsed;
        if (Raw.below(fromUsed, top + window + request)) fromUsed = top + window + request;
    }

    static fn reserve() -> void {
        half = Raw.and(Raw.shr(Raw.symbol("heap_bytes"), 1), -8);
        from = System.reserve(2 * half);
        // Doubles need aligning. The system may have no more to give, so the room for that comes out of the halves.
        if (Raw.and(from, 7) != 0) {
            from = Memory.align(from, 8);
            half = half - 8;
        }
        to = from + half;
        top = from;
        fromUsed = from;
        toUsed = to;
    }

    static fn evacuate(I32: saved) -> void {
        I32: scan, old;
        collections = collections + 1;
        top = to;
        (forwardRange(Raw.symbol("roots"), Raw.symbol("roots_end")));
        (Frames.start(saved));
        while (Frames.exists()) {
            (Frames.forwardRoots(saved));
            (Frames.advance(saved));
        }
        scan = to;
        while (scan != top) scan = scan + forwardContents(scan);

        // A reference that was missed then fails at once, instead of seeing an old copy.
        if (Raw.symbol("collect_always") != 0) (Memory.fill(from, fromUsed, -559038737));
        old = from;
        from = to;
        to = old;
        old = fromUsed;
        fromUsed = toUsed;
        toUsed = old;
    }

    // Returns the size of the object.
    static fn forwardContents(I32: object) -> I32 {
        I32: header, size, field;
        header = Raw.load(object);
        size = Objects.size(object, header);
        if (Objects.isInstance(header)) {
            field = Raw.load(header + 4);
            while (field != 0) {
                (forward(object + Raw.load(field)));
                field = Raw.load(field + 4);
            }
        } else if (header == Objects.referencesKind()) {
            (forwardRange(object + 8, object + 8 + 4 * Raw.load(object + 4)));
        }
        return size;
    }

    static fn forwardRange(I32: at, I32: end) -> void {
        while (at != end) {
            (forward(at));
            at = at + 4;
        }
    }

    // Forwards the words from `at` on whose bits are set.
    static fn forwardMasked(I32: at, I32: mask) -> void {
        while (mask != 0) {
            if (Raw.and(mask, 1) != 0) (forward(at));
            mask = Raw.shr(mask, 1);
            at = at + 4;
        }
    }

    // Makes the reference at this address point to the object's copy. Nil, static data and copies are left alone.
    static fn forward(I32: at) -> void {
        I32: object, header, next, end;
        object = Raw.load(at);
        if (!Raw.below(object - from, half)) return;
        header = Raw.load(object);
        if (!Raw.below(header - to, half)) {
            end = object + Objects.size(object, header);
            next = top;
            (Raw.store(next, header));
            (Raw.store(object, next));
            header = next;
            object = object + 4;
            while (object != end) {
                (Raw.store(next + 4, Raw.load(object)));
                next = next + 4;
                object = object + 4;
            }
            top = next + 4;
        }
        (Raw.store(at, header));
    }
}
