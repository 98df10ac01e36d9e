// Builds and drops many binary trees while one stays alive: allocation and collection.

class Tree {
    Tree: left, right;
    I32: label;

    create(I32: label, Tree: left, Tree: right) {
        self.label = label;
        self.left = left;
        self.right = right;
    }

    fn is_leaf() -> Bool { return left == nil; }

    fn weight() -> I32 {
        if (is_leaf()) { return label; }
        return label + left.weight() - right.weight();
    }

    fn mirrored() -> Tree {
        if (is_leaf()) { return new Tree(label, nil, nil); }
        return new Tree(label, right.mirrored(), left.mirrored());
    }

    static fn grow(I32: label, I32: depth) -> Tree {
        if (depth == 0) { return new Tree(label, nil, nil); }
        return new Tree(label, Tree.grow(label * 3 + 1, depth - 1), Tree.grow(label * 2, depth - 1));
    }
}

class Nursery {
    I32: max_depth;

    create(I32: max_depth) { self.max_depth = max_depth; }

    // Shallower trees are grown more often, so that each depth allocates about as much.
    fn rounds(I32: depth) -> I32 {
        I32: count;
        count = 8;
        while (depth < max_depth) {
            count = count * 2;
            depth = depth + 1;
        }
        return count;
    }

    fn churn(I32: depth) -> I32 {
        I32: round, total;
        round = rounds(depth);
        while (round > 0) {
            total = total + Tree.grow(round, depth).mirrored().weight();
            round = round - 1;
        }
        return total;
    }
}

fn main() {
    I32: max_depth, depth;
    Tree: survivor;
    Nursery: nursery;
    max_depth = IO.in_i32();
    survivor = Tree.grow(1, max_depth + 1);
    nursery = new Nursery(max_depth);
    depth = 4;
    while (depth <= max_depth) {
        (IO.out_i32(nursery.churn(depth)));
        (IO.out_string("\n"));
        depth = depth + 2;
    }
    (IO.out_i32(survivor.weight()));
    (IO.out_string("\n"));
}
