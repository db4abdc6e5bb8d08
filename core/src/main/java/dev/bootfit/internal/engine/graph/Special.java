package dev.bootfit.internal.engine.graph;

import java.util.Arrays;
import java.util.List;

/**
 * A function that stays whole while it is differentiated, and is written out in simpler operations only when it is run. So
 * its derivatives are exact formulas, and not those of an approximation. Each is a record or an enum constant, since its
 * text must tell it from every other.
 */
public interface Special extends Node.Function {
    /** Its value in operations that have kernels. These rest on the order of their roundings. */
    Node expand(List<Node> arguments);

    /** The derivative of a use of it by one argument. */
    Node slope(Node use, int argument);

    /** Whether it has a corner or a jump where its argument is 0. */
    default boolean hasEdge() {
        return false;
    }

    default Node of(Node... arguments) {
        return Node.call(this, List.of(arguments));
    }

    @Override
    default double apply(double[] arguments) {
        return expand(Arrays.stream(arguments).mapToObj(Node::of).toList()).value();
    }

    @Override
    default Node.Function partial(int argument) {
        throw new UnsupportedOperationException("a special function gives its slope as a graph");
    }
}
