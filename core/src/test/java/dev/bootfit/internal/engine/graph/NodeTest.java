package dev.bootfit.internal.engine.graph;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class NodeTest {
    /** There are more inputs than bits to tell them apart. */
    @Test
    void aGraphDependsOnItsOwnInputsAlone() {
        Random random = new Random(1);
        List<Node> inputs = Node.inputs(300);
        for (int trial = 0; trial < 50; trial++) {
            BitSet used = new BitSet();
            Node graph = Node.of(2);
            for (int j : random.ints(trial, 0, inputs.size()).toArray()) {
                graph = graph.times(inputs.get(j)).sin();
                used.set(j);
            }
            for (int j = 0; j < inputs.size(); j++) {
                assertThat(graph.dependsOn(List.of(inputs.get(j)))).isEqualTo(used.get(j));
                assertThat(Derivatives.of(graph, inputs.get(j)).is(0)).isEqualTo(!used.get(j));
            }
        }
    }
}
