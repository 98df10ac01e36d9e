// The shapes of things in the heap, as `layout` in this crate describes them, and the allocations too large to inline.

class Objects {
    static fn bytesKind() -> I32 { return 1; }
    static fn referencesKind() -> I32 { return 3; }
    static fn textKind() -> I32 { return 4; }
    static fn wideKind() -> I32 { return 5; }

    static fn isInstance(I32: header) -> Bool {
        return !Raw.below(header, wideKind() + 1);
    }

    // The logarithm of an element's size, from a table with one hexadecimal digit for each kind.
    static fn elementShift(I32: kind) -> I32 {
        return Raw.and(Raw.shr(0x302200, 4 * kind), 0xF);
    }

    static fn arraySize(I32: kind, I32: length) -> I32 {
        return Memory.align(Raw.shl(length, elementShift(kind)) + 8, 8);
    }

    static fn textSize(I32: bytes) -> I32 {
        return Memory.align(bytes + 12, 8);
    }

    static fn size(I32: object, I32: header) -> I32 {
        if (isInstance(header)) return Raw.load(header);
        if (header == textKind()) return textSize(Raw.load(object + 8));
        return arraySize(header, Raw.load(object + 4));
    }

    // `initial` is zero or the address of static data, which does not move.
    static fn newArray(I32: kind, I32: length, I32: initial) -> Object {
        Object: array;
        I32: at, bytes;
        bytes = arraySize(kind, length);
        if (length > Raw.shr(0x7FFF0000, elementShift(kind))) bytes = Heap.tooLarge();
        array = Raw.allocate(bytes);
        at = Raw.address(array);
        (Raw.store(at, kind));
        (Raw.store(at + 4, length));
        if (initial != 0 || !Heap.isUntouched(at)) (Memory.fill(at + 8, at + bytes, initial));
        return array;
    }

    static fn newInstance(I32: descriptor) -> Object {
        Object: instance;
        I32: at, field;
        instance = Raw.allocate(Raw.load(descriptor));
        at = Raw.address(instance);
        (Memory.fill(at, at + Raw.load(descriptor), 0));
        (Raw.store(at, descriptor));
        field = Raw.load(descriptor + 4);
        while (field != 0) {
            (Raw.store(at + Raw.load(field), Raw.load(field + 8)));
            field = Raw.load(field + 4);
        }
        return instance;
    }
}
