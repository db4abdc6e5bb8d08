package dev.bootfit.internal.engine.graph;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/**
 * The nodes under some roots, numbered so that each comes after its arguments. Every walk of a graph starts here, many times in each fit,
 * so it has a plain table of its own.
 */
public final class Numbering {
    private Node[] nodes = new Node[32];
    private int size;

    /** Open addressing; an entry is a node's number plus one. */
    private int[] table = new int[4 * nodes.length];

    /** It goes no further than the {@code known} nodes, which get no number. */
    public Numbering(List<Node> roots, Set<Node> known) {
        for (int i = 0; i < roots.size(); i++) walk(roots.get(i), known);
    }

    private void walk(Node root, Set<Node> known) {
        if (!isNew(root, known)) return;
        Node[] path = new Node[16];
        int[] next = new int[path.length];
        path[0] = root;
        for (int depth = 0; depth >= 0; ) {
            List<Node> args = path[depth].args();
            if (next[depth] == args.size()) {
                add(path[depth--]);
                continue;
            }
            Node arg = args.get(next[depth]++);
            if (!isNew(arg, known)) continue;
            if (++depth == path.length) {
                path = Arrays.copyOf(path, 2 * depth);
                next = Arrays.copyOf(next, 2 * depth);
            }
            path[depth] = arg;
            next[depth] = 0;
        }
    }

    private boolean isNew(Node node, Set<Node> known) {
        return of(node) < 0 && (known.isEmpty() || !known.contains(node));
    }

    private void add(Node node) {
        if (size == nodes.length) grow();
        nodes[size] = node;
        table[place(node)] = ++size;
    }

    private void grow() {
        nodes = Arrays.copyOf(nodes, 2 * size);
        table = new int[4 * nodes.length];
        for (int i = 0; i < size; i++) table[place(nodes[i])] = i + 1;
    }

    private int place(Node node) {
        int at = HashCommon.mix(node.hashCode()) & (table.length - 1);
        while (table[at] != 0 && !nodes[table[at] - 1].equals(node)) at = (at + 1) & (table.length - 1);
        return at;
    }

    public int size() {
        return size;
    }

    public Node get(int number) {
        return nodes[number];
    }

    /** A node's number, or −1. */
    public int of(Node node) {
        return table[place(node)] - 1;
    }

    List<Node> toList() {
        return Arrays.asList(Arrays.copyOf(nodes, size));
    }

    /** What stands for these nodes in an array by number; {@code otherwise} for those that have none. */
    List<Node> pick(List<Node> some, Node[] byNumber, Node otherwise) {
        Node[] picked = new Node[some.size()];
        for (int i = 0; i < picked.length; i++) {
            int number = of(some.get(i));
            picked[i] = number < 0 ? otherwise : byNumber[number];
        }
        return Arrays.asList(picked);
    }
}
