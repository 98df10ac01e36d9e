// A balanced search tree: recursive insertion with rotations, then lookups.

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
    pub I32: key, height;
    pub Node: left, right;

    create(I32: key) {
        self.key = key;
        height = 1;
    }
}

class Tree {
    Node: root;
    I32: size;

    fn get_size() -> I32 { return size; }
    fn get_height() -> I32 { return height_of(root); }

    fn height_of(Node: node) -> I32 {
        if (node == nil) { return 0; }
        return node.height;
    }

    fn tilt(Node: node) -> I32 { return height_of(node.left) - height_of(node.right); }

    fn measure(Node: node) -> void {
        if (tilt(node) > 0) { node.height = height_of(node.left) + 1; }
        else { node.height = height_of(node.right) + 1; }
    }

    fn rotate_right(Node: node) -> Node {
        Node: top;
        top = node.left;
        node.left = top.right;
        top.right = node;
        (measure(node));
        (measure(top));
        return top;
    }

    fn rotate_left(Node: node) -> Node {
        Node: top;
        top = node.right;
        node.right = top.left;
        top.left = node;
        (measure(node));
        (measure(top));
        return top;
    }

    fn rebalance(Node: node) -> Node {
        (measure(node));
        if (tilt(node) > 1) {
            if (tilt(node.left) < 0) { node.left = rotate_left(node.left); }
            return rotate_right(node);
        }
        if (tilt(node) < -1) {
            if (tilt(node.right) > 0) { node.right = rotate_right(node.right); }
            return rotate_left(node);
        }
        return node;
    }

    fn insert_below(Node: node, I32: key) -> Node {
        if (node == nil) {
            size = size + 1;
            return new Node(key);
        }
        if (key == node.key) { return node; }
        if (key < node.key) { node.left = insert_below(node.left, key); }
        else { node.right = insert_below(node.right, key); }
        return rebalance(node);
    }

    fn insert(I32: key) -> void { root = insert_below(root, key); }

    fn contains(I32: key) -> Bool {
        Node: node;
        Bool: found;
        node = root;
        while (!found && node != nil) {
            if (key == node.key) { found = true; }
            else if (key < node.key) { node = node.left; }
            else { node = node.right; }
        }
        return found;
    }

    fn fold(Node: node, I32: sum) -> I32 {
        if (node == nil) { return sum; }
        return fold(node.right, fold(node.left, sum) * 31 + node.key);
    }

    fn checksum() -> I32 { return fold(root, 0); }
}

fn main() {
    I32: n, i, hits;
    Random: random;
    Tree: tree;
    n = IO.in_i32();
    random = new Random(5);
    tree = new Tree();
    while (i < n) {
        (tree.insert(random.below(n * 4)));
        i = i + 1;
    }
    i = 0;
    while (i < n * 4) {
        if (tree.contains(i)) { hits = hits + 1; }
        i = i + 1;
    }
    (IO.out_bool(hits == tree.get_size()));
    (IO.out_string(" "));
    (IO.out_i32(tree.get_height()));
    (IO.out_string(" "));
    (IO.out_i32(tree.checksum()));
    (IO.out_string("\n"));
}
