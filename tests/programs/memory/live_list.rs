// Keeps a list of 300 KiB alive while allocating several times the 896 KiB of SPIM's heap.

class Show {
    static fn number(I32: value) -> void { (IO.out_i32(value)); (IO.out_char('\n')); }
}

class Node {
    pub I32: value;
    pub Node: next;

    create(I32: value, Node: next) {
        self.value = value;
        self.next = next;
    }
}

class Scratch { pub Array I32: items; }

fn main() {
    Node: list;
    Scratch: scratch;
    Array I32: items;
    I32: i, total;

    // A node takes 12 bytes with its header.
    while (i < 25600) {
        i = i + 1;
        list = new Node(i, list);
    }

    scratch = new Scratch();
    i = 0;
    while (i < 700) {
        items = new I32[1000];
        total = total + items[i];
        items[i + 1] = 1;
        scratch.items = items;
        i = i + 1;
    }
    (Show.number(total));              //> 0
    (Show.number(scratch.items[700])); //> 1

    while (list != nil) {
        total = total + list.value;
        list = list.next;
    }
    (Show.number(total)); //> 327692800
}
