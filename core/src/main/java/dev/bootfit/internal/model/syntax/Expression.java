package dev.bootfit.internal.model.syntax;

import dev.bootfit.internal.engine.graph.Node;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * A graph whose inputs have names, with the text that it stands for.
 *
 * @param places where the names and some operations stand in the whole text that was read, inner ones first
 */
public record Expression(String text, Node root, List<String> names, List<Node> inputs, Map<Node, Integer> places) {
    public Expression(String text, Node root, List<String> names, List<Node> inputs) {
        this(text, root, names, inputs, Map.of());
    }

    public Node input(String name) {
        return inputs.get(names.indexOf(name));
    }

    /** The graph, with each name given a meaning. */
    public Node bind(Function<String, Node> meaning) {
        Map<Node, Node> replacements = new HashMap<>();
        for (int i = 0; i < names.size(); i++) replacements.put(inputs.get(i), meaning.apply(names.get(i)));
        return root.substitute(replacements);
    }
}
