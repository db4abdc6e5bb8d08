package dev.bootfit.resample.internal;

import dev.bootfit.lanes.Node;
import java.util.List;

/** A distribution of mean 0 and variance 1, as graphs of uniform numbers. */
public interface Shape {
    Shape NORMAL = Shape::normalPair;

    /** Two new, independent numbers. */
    List<Node> pair();

    /** The transform of Box and Muller (1958), which rejects nothing and so keeps lanes in step. */
    static List<Node> normalPair() {
        Node radius = Node.uniform().log().times(-2).sqrt();
        Node angle = Node.uniform().times(2 * Math.PI);
        return List.of(radius.times(angle.cos()), radius.times(angle.sin()));
    }
}
