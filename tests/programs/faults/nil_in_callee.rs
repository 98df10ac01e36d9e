// The line is that of the access, also when its method is inlined.

class Node {
    pub Node: next;

    fn second() -> Node {
        return next.next; //! nil access
    }
}

fn main() {
    Node: node;
    node = new Node();
    node.next = new Node();
    (IO.out_bool(node.second() == nil));
    (IO.out_char('\n')); //> true
    (node.next.second());
}
