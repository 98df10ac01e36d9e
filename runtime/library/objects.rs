// The shapes of things in the heap, as `layout` in this crate describes them, and the allocations too large to inline.

class Objects {
    static fn bytesKind() -> I32 { return 1; }
    static fn referencesKind() -> I32 { return 3; }
    static fn textKind() -> I32 { return 4; }

    static fn isInstance(I32: header) -> Bool {
        return !Raw.below(header, textKind() + 1);
    }

    static fn arraySize(I32: kind, I32: length) -> I32 {
        if (kind == bytesKind()) return 8 + Memory.align(length);
        return 8 + length * 4;
    }

    static fn textSize(I32: bytes) -> I32 {
        return 12 + Memory.align(bytes);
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
        if (length > 536870000 && (kind != bytesKind() || length > 2147480000)) bytes = Heap.tooLarge();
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
