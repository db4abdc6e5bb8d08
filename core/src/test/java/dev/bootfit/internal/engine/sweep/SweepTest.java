package dev.bootfit.internal.engine.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bootfit.internal.engine.graph.Derivatives;
import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.graph.Op;
import dev.bootfit.internal.engine.strip.Layout;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Random graphs over inputs of every level, against their evaluation one number at a time. */
class SweepTest {
    private static final List<Op> OPS = List.of(
            Op.ADD, Op.ADD, Op.SUB, Op.SUB, Op.MUL, Op.MUL, Op.MUL, Op.DIV, Op.NEG, Op.ABS, Op.MIN, Op.MAX, Op.SELECT,
            Op.SIN, Op.COS, Op.EXP, Op.LOG, Op.SQRT, Op.POW, Op.TANH, Op.ATAN, Op.ERF, Op.ERFC);

    static List<Node> randomGraphs(Random random, List<Node> inputs, int size) {
        List<Node> nodes = new ArrayList<>(inputs);
        nodes.add(Node.of(0.75));
        for (int i = 0; i < size; i++) {
            Op op = OPS.get(random.nextInt(OPS.size()));
            Node a = nodes.get(nodes.size() - 1 - random.nextInt(Math.min(5, nodes.size())));
            Node b = nodes.get(random.nextInt(nodes.size()));
            nodes.add(
                    switch (op) {
                        case NEG, ABS, SIN, COS, TANH, ATAN, ERF, ERFC -> Node.of(op, a);
                        case EXP -> a.sin().exp();
                        case LOG, SQRT -> Node.of(op, a.abs().plus(1));
                        case POW -> Node.of(op, a.abs().plus(1), b.cos());
                        case DIV -> a.over(b.squared().plus(1));
                        case SELECT -> inputs.get(random.nextInt(inputs.size())).select(a, b);
                        default -> random.nextBoolean() ? Node.of(op, a, b) : Node.of(op, b, a);
                    });
        }
        return List.of(
                nodes.get(nodes.size() - 1), nodes.get(random.nextInt(nodes.size())), nodes.get(nodes.size() - 2));
    }

    @ParameterizedTest
    @CsvSource({"5, 64, 13", "300, 64, 2", "7, 1, 1", "600, 1, 1"})
    void agreesWithScalarEvaluation(int points, int lanes, int used) {
        Layout layout = new Layout(points, lanes);
        for (int seed = 0; seed < 60; seed++) {
            Random random = new Random(seed);
            List<Node> in = Node.inputs(4);
            List<Node> graphs = randomGraphs(random, in, 1 + seed % 20);
            double[] column = random.doubles(points, -1, 1).toArray();
            double[] strip = random.doubles(lanes, -1, 1).toArray();
            double[] cells = random.doubles(layout.newCells().length, -1, 1).toArray();
            double[] out = layout.newCells();
            Sweep sweep = new Sweep.Builder(layout)
                    .shared(in.subList(0, 1))
                    .points(in.subList(1, 2))
                    .lanes(in.subList(2, 3))
                    .cells(in.subList(3, 4))
                    .output(graphs.get(0))
                    .sum(graphs.get(1), graphs.get(2))
                    .build();
            sweep.set(in.get(0), 0.3)
                    .bind(in.get(1), column)
                    .bind(in.get(2), strip)
                    .bind(in.get(3), cells)
                    .into(0, out)
                    .run(used);
            int lane = used - 1;
            double sum = 0;
            for (int i = 0; i < points; i++) {
                double[] at = {0.3, column[i], strip[lane], cells[i * layout.stride() + lane]};
                assertThat(out[i * layout.stride() + lane])
                        .as("seed %d", seed)
                        .isCloseTo(graphs.get(0).evaluate(in, at), within(1e-11));
                sum += graphs.get(1).evaluate(in, at) * graphs.get(2).evaluate(in, at);
            }
            assertThat(sweep.sum(0)[lane]).as("seed %d", seed).isCloseTo(sum, within(1e-9));
        }
    }

    @Test
    void aPowerOfAPointOverALaneIsRightForEverySignAndAtZero() {
        double[] values = {-3, -0.5, 0, 0.5, 3};
        Layout layout = new Layout(values.length, 64);
        List<Node> in = Node.inputs(2);
        Node power = Node.of(Op.POW, in.get(0).over(in.get(1)), Node.of(1.3));
        double[] out = layout.newCells();
        double[] slopes = layout.newCells();
        new Sweep.Builder(layout)
                .points(in.subList(0, 1))
                .lanes(in.subList(1, 2))
                .output(power)
                .output(Derivatives.of(power, in.get(1)))
                .build()
                .bind(in.get(0), values)
                .bind(in.get(1), new double[] {-2, 2})
                .into(0, out)
                .into(1, slopes)
                .run(2);
        for (int i = 0; i < 2 * values.length; i++) {
            double divisor = i % 2 == 0 ? -2 : 2;
            double expected = StrictMath.pow(values[i / 2] / divisor, 1.3);
            int cell = i / 2 * layout.stride() + i % 2;
            assertThat(out[cell]).isCloseTo(expected, within(1e-14));
            assertThat(slopes[cell]).isCloseTo(-1.3 * expected / divisor, within(1e-14));
        }
    }

    /** Programs are kept by their structure. Constants are numbers like any other, unless they are equal or simplify the graph. */
    @Test
    void likeGraphsShareAProgramAndKeepTheirOwnNumbers() {
        List<Sweep> sweeps = new ArrayList<>();
        for (double[] given : new double[][] {{2, 4, 5}, {2, 4, 7}, {3, 6, 5}, {3, 3, 5}, {2, 1, 5}}) {
            Node x = Node.input();
            Node a = Node.input();
            Sweep sweep = new Sweep.Builder(new Layout(2, 64))
                    .points(List.of(x))
                    .shared(List.of(a))
                    .sum(x.times(given[1]).plus(given[0]), a)
                    .build();
            sweeps.add(sweep.bind(x, new double[] {1, given[2]}).set(a, given[2]));
        }
        sweeps.forEach(sweep -> sweep.run(1));
        assertThat(sweeps.stream().map(sweep -> sweep.sum(0)[0])).containsExactly(140.0, 252.0, 210.0, 120.0, 50.0);
        assertThat(sweeps.get(0).program)
                .isSameAs(sweeps.get(1).program)
                .isSameAs(sweeps.get(2).program)
                .isNotSameAs(sweeps.get(3).program)
                .isNotSameAs(sweeps.get(4).program);
    }
}
