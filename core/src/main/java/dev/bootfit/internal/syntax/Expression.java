package dev.bootfit.internal.syntax;

import dev.bootfit.internal.graph.Node;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** A graph whose inputs have names, with the text that it stands for. */
public record Expression(String text, Node root, List<String> names, List<Node> inputs) {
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
