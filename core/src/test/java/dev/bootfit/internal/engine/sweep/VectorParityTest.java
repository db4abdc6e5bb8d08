package dev.bootfit.internal.engine.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.graph.Op;
import dev.bootfit.internal.engine.strip.ElementaryTest;
import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.engine.sweep.vector.VectorBody;
import dev.bootfit.internal.model.noise.NoiseShape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Generated vector code against the plain loops, bit for bit. */
class VectorParityTest {
    private static void compare(Sweep sweep, int lanes, Supplier<double[]> results)
            throws ReflectiveOperationException {
        assertThat(Kernels.vectorWidth()).as("the Vector API is there").isPositive();
        Kernels.Shape shape = Kernels.shape(sweep.program, 1);
        shape.body = null;
        sweep.streams().seed(3, 0, Layout.WIDTH);
        sweep.run(lanes);
        double[] expected = results.get();
        shape.body = new VectorBody(sweep.program.plan, Kernels.vectorWidth(), sweep.program.along);
        try {
            sweep.streams().seed(3, 0, Layout.WIDTH);
            sweep.run(lanes);
        } finally {
            shape.body = null;
        }
        assertThat(Arrays.mismatch(results.get(), expected))
                .as("first difference")
                .isEqualTo(-1);
    }

    /** Huge angles send the whole sweep back to the plain loops, so the second run leaves them out. */
    @ParameterizedTest
    @EnumSource(
            names = {
                "EXP", "LOG", "SIN", "COS", "SQRT", "TANH", "SINH", "COSH", "ATAN", "ASIN", "ACOS", "LOG1P", "ERF",
                "ERFC"
            })
    void functionsAgreeOnSpecialAndOrdinaryNumbers(Op op) throws ReflectiveOperationException {
        double[] all = Arrays.copyOf(ElementaryTest.arguments(), 20_003);
        for (double[] x : List.of(
                all,
                Arrays.stream(all)
                        .filter(v -> !Double.isFinite(v) || Math.abs(v) < 5e5)
                        .toArray())) {
            Node input = Node.input();
            double[] out = new double[x.length];
            compare(
                    new Sweep.Builder(Layout.along(x.length))
                            .points(List.of(input))
                            .output(Node.of(op, input))
                            .build()
                            .bind(input, x)
                            .into(0, out),
                    1,
                    out::clone);
        }
    }

    @ParameterizedTest
    @CsvSource({"3, 64, 13", "70, 64, 1", "700, 1, 1"})
    void randomGraphsAgreeAtAwkwardLengths(int points, int lanes, int used) throws ReflectiveOperationException {
        Layout layout = new Layout(points, lanes);
        for (int seed = 0; seed < 25; seed++) {
            Random random = new Random(seed);
            List<Node> in = List.of(
                    Node.input(),
                    Node.input(),
                    Node.input(),
                    Node.input(),
                    Node.uniform(),
                    NoiseShape.normalPair().get(seed % 2));
            List<Node> graphs = SweepTest.randomGraphs(random, in, 2 + seed);
            double[] out = layout.newCells();
            Sweep sweep = new Sweep.Builder(layout)
                    .shared(in.subList(0, 1))
                    .points(in.subList(1, 2))
                    .lanes(in.subList(2, 3))
                    .cells(in.subList(3, 4))
                    .output(graphs.get(0))
                    .sum(graphs.get(1), graphs.get(2))
                    .sum(graphs.get(2), Node.ONE)
                    .build();
            sweep.set(in.get(0), 0.3).into(0, out);
            for (Node input : in.subList(1, 4))
                sweep.bind(input, random.doubles(out.length, -1, 1).toArray());
            compare(
                    sweep,
                    used,
                    () -> DoubleStream.concat(
                                    Arrays.stream(layout.extract(out, used - 1)),
                                    DoubleStream.of(sweep.sum(0)[used - 1], sweep.sum(1)[0]))
                            .toArray());
        }
    }

    /** With few sums a kernel runs along the strips, and with many down them. */
    @ParameterizedTest
    @CsvSource({"1, 512, 1024", "1, 1024, 777", "1, 1792, 9", "5, 512, 1024", "5, 1024, 777"})
    void aWindowGivesItsOwnPointsAlone(int sums, int first, int count) throws ReflectiveOperationException {
        double[] x = new Random(1).doubles(1801).toArray();
        Node input = Node.input();
        Sweep.Builder builder =
                new Sweep.Builder(Layout.along(x.length)).points(List.of(input)).output(input.exp());
        for (int k = 0; k < sums; k++) builder.sum(input.plus(k), input);
        double[] out = new double[count];
        Sweep sweep = builder.build().bind(input, x).into(0, out).window(first, count);
        compare(
                sweep,
                1,
                () -> DoubleStream.concat(Arrays.stream(out), DoubleStream.of(sweep.sum(0)[0]))
                        .toArray());
        assertThat(out)
                .containsExactly(
                        Arrays.stream(x, first, first + count).map(Math::exp).toArray(), within(1e-14));
        assertThat(sweep.sum(0)[0])
                .isCloseTo(
                        Arrays.stream(x, first, first + count).map(v -> v * v).sum(), within(1e-10));
    }

    /** Few columns stay in registers, and many go into tiles. The last column is a constant, as an offset's is. */
    @ParameterizedTest
    @ValueSource(ints = {2, 5, 8, 13})
    void allProductsOfManyColumnsAgreeAndPassTheWarmUpsOwnCheck(int count) throws ReflectiveOperationException {
        Layout layout = new Layout(150, 64);
        List<Node> inputs = Node.inputs(count);
        List<Node> columns = new ArrayList<>();
        for (Node input : inputs) columns.add(input.plus(Node.of(columns.size())));
        columns.add(Node.ONE);
        Sweep.Builder builder = new Sweep.Builder(layout).cells(inputs);
        for (int i = 0; i <= count; i++) for (int j = 0; j <= i; j++) builder.sum(columns.get(i), columns.get(j));
        Sweep sweep = builder.build();
        Random random = new Random(count);
        for (Node input : inputs)
            sweep.bind(input, random.doubles(layout.newCells().length).toArray());
        compare(
                sweep,
                37,
                () -> IntStream.range(0, (count + 1) * (count + 2) / 2)
                        .mapToDouble(i -> sweep.sum(i)[36 - i % 37])
                        .toArray());
        assertThat(new KernelWarmUp(
                                sweep.program,
                                new VectorBody(sweep.program.plan, Kernels.vectorWidth(), sweep.program.along))
                        .agrees())
                .isTrue();
    }
}
