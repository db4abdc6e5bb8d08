package dev.bootfit.internal.engine.strip;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.graph.Op;
import dev.bootfit.internal.engine.sweep.Sweep;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

public class ElementaryTest {
    private static final double[] SPECIAL = {
        0,
        -0.0,
        Double.NaN,
        Double.POSITIVE_INFINITY,
        Double.NEGATIVE_INFINITY,
        Double.MIN_VALUE,
        Double.MIN_NORMAL,
        Double.MAX_VALUE,
        -Double.MAX_VALUE,
        1,
        -1,
        709.78,
        709.79,
        -708.4,
        -745.1,
        -745.2,
        751,
        -751,
        1e22,
        Math.PI,
        Math.PI / 2,
        0x1p30,
        0x1p52
    };

    /** Special values, then every magnitude, then the ranges in which the functions change most. */
    public static double[] arguments() {
        Random random = new Random(1);
        return DoubleStream.concat(
                        Arrays.stream(SPECIAL), IntStream.range(0, 1_000_000).mapToDouble(i -> switch (i % 6) {
                            case 0 -> Double.longBitsToDouble(random.nextLong());
                            case 1 -> 1500 * (random.nextDouble() - 0.5);
                            case 2 -> 1 + random.nextGaussian() * Math.scalb(1.0, -random.nextInt(50));
                            case 3 -> random.nextInt(1 << random.nextInt(30)) * (Math.PI / 2);
                            case 4 -> Math.scalb(random.nextDouble(), -1022);
                            default -> 5 * random.nextGaussian();
                        }))
                .toArray();
    }

    @ParameterizedTest
    @EnumSource(names = {"EXP", "LOG", "SIN", "COS"})
    void withinTwoUlpOfStrictMath(Op op) {
        double[] x = arguments();
        double[] got = new double[x.length];
        Node input = Node.input();
        new Sweep.Builder(Layout.along(x.length))
                .points(List.of(input))
                .output(Node.of(op, input))
                .build()
                .bind(input, x)
                .into(0, got)
                .run(1);
        List<String> wrong = new ArrayList<>();
        for (int i = 0; i < x.length && wrong.size() < 5; i++) {
            double expected = op.apply(x[i], 0, 0);
            boolean right = Double.isFinite(expected)
                    ? Math.abs(got[i] - expected) <= 2 * Math.ulp(expected)
                    : Double.compare(got[i], expected) == 0;
            if (!right) wrong.add(x[i] + " gave " + got[i] + ", not " + expected);
        }
        assertThat(wrong).isEmpty();
    }
}
