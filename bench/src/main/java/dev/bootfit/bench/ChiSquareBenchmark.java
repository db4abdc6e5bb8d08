package dev.bootfit.bench;

import dev.bootfit.formula.FormulaException;
import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.engine.sweep.Sweep;
import dev.bootfit.internal.model.syntax.Expression;
import dev.bootfit.internal.model.syntax.Parser;
import java.util.Arrays;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.infra.BenchmarkParams;

/** χ² of the decay model on a million points, against a plain loop with {@code Math.exp}. */
public class ChiSquareBenchmark extends Defaults {
    private static final int POINTS = 1_000_000;

    private final Workload workload = Workload.decay(POINTS);
    private final double[] x = workload.data().x();
    private final double[] y = workload.data().y();
    private final double[] weights = Arrays.stream(workload.data().sigmaY().orElseThrow())
            .map(sigma -> 1 / sigma)
            .toArray();
    private final Sweep sweep = sweep();

    private Sweep sweep() {
        Expression model = Parser.parse(workload.formula(), FormulaException::new);
        List<Node> columns = List.of(model.input("x"), Node.input(), Node.input());
        List<Node> parameters = workload.parameters().stream().map(model::input).toList();
        Node residual = columns.get(1).minus(model.root()).times(columns.get(2));
        return new Sweep.Builder(Layout.along(POINTS))
                .points(columns)
                .shared(parameters)
                .sum(residual, residual)
                .build()
                .bind(columns, new double[][] {x, y, weights})
                .set(parameters, workload.truth());
    }

    @Setup
    public void prepare(BenchmarkParams benchmark) {
        warm(benchmark, this::bootfit);
    }

    @Benchmark
    public double bootfit() {
        sweep.run(1);
        return sweep.sum(0)[0];
    }

    @Benchmark
    public double baseline() {
        double a = workload.truth()[0];
        double k = workload.truth()[1];
        double c = workload.truth()[2];
        double sum = 0;
        for (int i = 0; i < POINTS; i++) {
            double residual = (y[i] - (a * Math.exp(-k * x[i]) + c)) * weights[i];
            sum += residual * residual;
        }
        return sum;
    }
}
