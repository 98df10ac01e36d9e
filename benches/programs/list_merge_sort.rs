// Merge sort on a singly linked list: pointer chasing and nil tests.

class Random {
    I32: state;

    create(I32: seed) { state = seed; }

    // A number from 0 to bound - 1.
    fn below(I32: bound) -> I32 {
        state = (state * 1741 + 2731) % 1048573;
        return state % bound;
    }
}

class Node {
    I32: value;
    Node: next;

    create(I32: value, Node: next) {
        self.value = value;
        self.next = next;
    }

    fn get_value() -> I32 { return value; }
    fn get_next() -> Node { return next; }
    fn set_next(Node: node) -> void { next = node; }
}

class List {
    Node: head;

    fn push(I32: value) -> void { head = new Node(value, head); }
    fn sort() -> void { head = sorted(head); }

    // Cuts the list after its middle and returns the second half.
    fn split(Node: first) -> Node {
        Node: slow, fast, second;
        slow = first;
        fast = first.get_next();
        while (fast != nil && fast.get_next() != nil) {
            slow = slow.get_next();
            fast = fast.get_next().get_next();
        }
        second = slow.get_next();
        (slow.set_next(nil));
        return second;
    }

    fn merge(Node: left, Node: right) -> Node {
        Node: anchor, last;
        anchor = new Node(0, nil);
        last = anchor;
        while (left != nil && right != nil) {
            if (left.get_value() <= right.get_value()) {
                (last.set_next(left));
                left = left.get_next();
            } else {
                (last.set_next(right));
                right = right.get_next();
            }
            last = last.get_next();
        }
        if (left != nil) { (last.set_next(left)); } else { (last.set_next(right)); }
        return anchor.get_next();
    }

    fn sorted(Node: first) -> Node {
        Node: second;
        if (first == nil || first.get_next() == nil) { return first; }
        second = split(first);
        return merge(sorted(first), sorted(second));
    }

    fn reverse() -> void {
        Node: done, rest;
        while (head != nil) {
            rest = head.get_next();
            (head.set_next(done));
            done = head;
            head = rest;
        }
        head = done;
    }

    fn checksum() -> I32 {
        Node: node;
        I32: sum;
        node = head;
        while (node != nil) {
            sum = sum * 31 + node.get_value();
            node = node.get_next();
        }
        return sum;
    }
}

fn main() {
    I32: n, round;
    List: list;
    Random: random;
    n = IO.in_i32();
    random = new Random(2);
    list = new List();
    while (n > 0) {
        (list.push(random.below(50000)));
        n = n - 1;
    }
    while (round < 2) {
        (list.sort());
        (IO.out_i32(list.checksum()));
        (IO.out_string("\n"));
        (list.reverse());
        round = round + 1;
    }
}
