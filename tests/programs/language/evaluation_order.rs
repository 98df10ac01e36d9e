// Everything is evaluated from left to right, and a value once read is not read again.

class Show {
    static fn number(I32: value) -> void { (IO.out_i32(value)); (IO.out_char('\n')); }
}

class Cell {
    pub I32: value;
    pub Cell: link;
    pub Array I32: items;

    fn bump() -> I32 { value = value + 1; return value; }
    fn digits(I32: a, I32: b, I32: c) -> I32 { return a * 100 + b * 10 + c; }
    fn announce() -> Cell { (IO.out_char('R')); return self; }
    fn say(I32: n) -> I32 { (IO.out_i32(n)); return n; }
    fn relink(Cell: other) -> I32 { link = other; return 7; }
    fn renew() -> I32 { items = new I32[1]; return 1; }

    // The target's array is the one that the attribute held before the index and the value were evaluated.
    fn store_while_renewing() -> void { items[renew()] = renew() + 4; }
    fn load_while_renewing() -> I32 { return items[renew()]; }
    fn store_counts() -> void { items[bump()] = bump(); }
}

fn main() {
    Cell: cell, first, second;
    Array I32: old;
    cell = new Cell();
    (Show.number(cell.value + cell.bump() * 10 + cell.value * 100));  //> 110
    (Show.number(cell.bump() - cell.bump()));                         //> -1
    (Show.number(cell.digits(cell.value, cell.bump(), cell.bump()))); //> 345
    (Show.number(cell.announce().digits(cell.say(1), cell.say(2), cell.say(3)))); //> R123123
    (Show.number(cell.say(1) + cell.say(2) * cell.say(3)));           //> 1237

    first = new Cell();
    second = new Cell();
    cell.link = first;
    cell.link.value = cell.relink(second);
    (Show.number(first.value));  //> 7
    (Show.number(second.value)); //> 0

    old = new I32[2];
    cell.items = old;
    (cell.store_while_renewing());
    (Show.number(old[1]));                     //> 5
    cell.items = old;
    (Show.number(cell.load_while_renewing())); //> 5

    second.items = new I32[3];
    (second.store_counts());
    (IO.out_array(second.items));
    (IO.out_char('\n')); //> [0, 2, 0]
}
