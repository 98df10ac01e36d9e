// A list that grows without end.

class Node { pub Node: next; pub Array I32: ballast; }

fn main() {
    Node: list, node;
    (IO.out_string("filling\n"));                        //> filling
    while (list == nil || list.ballast.length() > 0) {
        node = new Node(); node.ballast = new I32[2000]; //! out of memory
        node.next = list;
        list = node;
    }
}
