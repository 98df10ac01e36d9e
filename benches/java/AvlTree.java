// The twin of programs/avl_tree.rs.

public class AvlTree {
    static class Node {
        int key, height = 1;
        Node left, right;

        Node(int key) { this.key = key; }
    }

    Node root;
    int size;

    int heightOf(Node node) { return node == null ? 0 : node.height; }
    int tilt(Node node) { return heightOf(node.left) - heightOf(node.right); }
    void measure(Node node) { node.height = heightOf(tilt(node) > 0 ? node.left : node.right) + 1; }

    Node rotateRight(Node node) {
        Node top = node.left;
        node.left = top.right;
        top.right = node;
        measure(node);
        measure(top);
        return top;
    }

    Node rotateLeft(Node node) {
        Node top = node.right;
        node.right = top.left;
        top.left = node;
        measure(node);
        measure(top);
        return top;
    }

    Node rebalance(Node node) {
        measure(node);
        if (tilt(node) > 1) {
            if (tilt(node.left) < 0) node.left = rotateLeft(node.left);
            return rotateRight(node);
        }
        if (tilt(node) < -1) {
            if (tilt(node.right) > 0) node.right = rotateRight(node.right);
            return rotateLeft(node);
        }
        return node;
    }

    Node insertBelow(Node node, int key) {
        if (node == null) {
            size++;
            return new Node(key);
        }
        if (key == node.key) return node;
        if (key < node.key) node.left = insertBelow(node.left, key);
        else node.right = insertBelow(node.right, key);
        return rebalance(node);
    }

    void insert(int key) { root = insertBelow(root, key); }

    boolean contains(int key) {
        Node node = root;
        while (node != null && key != node.key) node = key < node.key ? node.left : node.right;
        return node != null;
    }

    int fold(Node node, int sum) {
        return node == null ? sum : fold(node.right, fold(node.left, sum) * 31 + node.key);
    }

    public static void main(String[] arguments) throws java.io.IOException {
        int n = Input.number(), hits = 0;
        Random random = new Random(5);
        AvlTree tree = new AvlTree();
        for (int i = 0; i < n; i++) tree.insert(random.below(n * 4));
        for (int i = 0; i < n * 4; i++) {
            if (tree.contains(i)) hits++;
        }
        System.out.print(hits == tree.size);
        System.out.print(" ");
        System.out.print(tree.heightOf(tree.root));
        System.out.print(" ");
        System.out.println(tree.fold(tree.root, 0));
    }
}
