package dev.bootfit.internal.model.noise;

import dev.bootfit.internal.engine.graph.Node;
import java.util.List;
import java.util.Map;

/** An uncertainty as a graph of the predictors, the observed {@link #Y} and the fitted curve {@link #FIT}. It may hold the slope of a transform of the response. */
public record SigmaRule(Node graph, boolean ofTransform) {
    public static final Node Y = Node.input();
    public static final Node FIT = Node.input();

    public SigmaRule(Node graph) {
        this(graph, false);
    }

    public boolean usesY() {
        return graph.dependsOn(List.of(Y));
    }

    public boolean usesFit() {
        return graph.dependsOn(List.of(FIT));
    }

    public Node at(Node y, Node fit) {
        return graph.substitute(Map.of(Y, y, FIT, fit));
    }

    /** The same rule, of the fitted curve wherever it was of the observed value. */
    public SigmaRule followingFit() {
        return new SigmaRule(at(FIT, FIT), ofTransform);
    }
}
