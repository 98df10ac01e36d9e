// Rings that nothing refers to are reclaimed: together they are more than twice SPIM's heap.

class Show {
    static fn number(I32: value) -> void { (IO.out_i32(value)); (IO.out_char('\n')); }
}

class Ring {
    pub Ring: next;
    pub Array I32: ballast;

    create() { ballast = new I32[250]; }
}

fn main() {
    Ring: ring;
    I32: i, total;
    while (i < 1000) {
        ring = new Ring();
        ring.next = new Ring();
        ring.next.next = ring;
        total = total + ring.next.next.ballast.length();
        i = i + 1;
    }
    (Show.number(total)); //> 250000
}
