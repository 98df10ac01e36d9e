class Node {
    pub Node: next;
    fn is_last() -> Bool { return this.next == null; }
}

fn main() {
    Node: node;
    Array I32: values;
    I32: counter;
    Str: s;
    Char: c;
    Bool: done;
    node = new Nodes();
    conuter = values.length;
    counter = values.len();
    node = node.nxet;
    done = node.is_lats();
    s = "<" + s + ">";
    s = 's';
    c = "c";
    done = 1;
    if (counter) { (out_string(s)); }
    while (node) { (IO.out_int(counter)); }
    (IO.out_string(counter));
    node = node.next
    (node.is_last());
    counter = counter
    (node.is_last());
}
