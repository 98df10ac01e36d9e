// Sharing, cycles and identity outlast collections, whether a reference is in a frame, an object or an array.

class Show {
    static fn number(I32: value) -> void { (IO.out_i32(value)); (IO.out_char('\n')); }
    static fn flag(Bool: value) -> void { (IO.out_bool(value)); (IO.out_char('\n')); }
    static fn text(Str: value) -> void { (IO.out_string(value)); (IO.out_char('\n')); }
}

class Link {
    pub Link: next;
    pub Str: name;
    pub Bool: marked;

    create(Str: name) { self.name = name.concat("!"); }
}

class Tagged : Link {
    pub I32: number;
    pub Array Str: tags;
    pub Object: extra;

    create(I32: number) {
        self.number = number;
        tags = new Str[2];
        tags[1] = ("t").concat("ag");
        extra = number;
    }
}

class Walk {
    // Every frame holds a reference of its own while the deeper ones allocate.
    static fn descend(I32: depth, Link: shared) -> I32 {
        Tagged: mine;
        I32: below;
        if (depth == 0) { return 0; }
        mine = new Tagged(depth);
        mine.next = shared;
        below = Walk.descend(depth - 1, mine);
        if (mine.next != shared || mine.tags[1] != "tag" || mine.extra == nil) { return -1000; }
        return below + mine.number;
    }
}

fn main() {
    Link: first, second;
    Tagged: lookalike;
    first = new Link("first");
    second = new Link("second");
    first.next = second;
    second.next = first;

    // An integer that looks like a heap address is not one.
    lookalike = new Tagged(268697600);
    (Show.number(Walk.descend(IO.in_i32(), first)));               //> 820
    //< 40
    (Show.flag(first.next.next == first && first.next == second)); //> true
    (Show.text(first.name.concat(second.name)));                   //> first!second!
    (Show.number(lookalike.number));                               //> 268697600
}
