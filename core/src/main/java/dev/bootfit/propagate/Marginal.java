package dev.bootfit.propagate;

import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.random.Distributions;
import dev.bootfit.internal.simulate.generate.Law;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.analysis.solvers.BrentSolver;

/** An input as a rising function of a standard normal number, in a table. Correlated inputs are drawn through these. */
final class Marginal implements Node.Function {
    private static final double REACH = 7;
    private static final int STEPS = 2800;
    private static final double QUADRATURE_STEP = 0.04;

    private final double[] table = new double[STEPS + 1];
    private final boolean whole;

    Marginal(InputLaw law) {
        whole = law.kind() == Law.POISSON;
        Arrays.setAll(table, i -> law.quantile().applyAsDouble(Distributions.normalCdf(REACH * (2.0 * i / STEPS - 1))));
    }

    @Override
    public double apply(double[] arguments) {
        return at(arguments[0]);
    }

    @Override
    public Node.Function partial(int argument) {
        throw new UnsupportedOperationException("a draw has no derivative");
    }

    private double at(double z) {
        double place = Math.max(0, Math.min(STEPS - 1e-9, (z / REACH + 1) * STEPS / 2));
        int i = (int) place;
        double value = table[i] + (place - i) * (table[i + 1] - table[i]);
        return whole ? Math.rint(value) : value;
    }

    /** The correlation of two normal numbers that gives these inputs the wanted one; NaN if none does. */
    static double normalCorrelation(Marginal a, Marginal b, double wanted) {
        double[] ends = {correlation(a, b, -1), correlation(a, b, 1)};
        if (wanted < ends[0] - 1e-6 || wanted > ends[1] + 1e-6) return Double.NaN;
        if (wanted <= ends[0] + 1e-6 || wanted >= ends[1] - 1e-6) return Math.signum(wanted);
        return new BrentSolver(1e-7).solve(200, rho -> correlation(a, b, rho) - wanted, -1, 1);
    }

    private static double correlation(Marginal a, Marginal b, double rho) {
        double[] z = IntStream.rangeClosed(-160, 160)
                .mapToDouble(i -> i * QUADRATURE_STEP)
                .toArray();
        double[] weights = Arrays.stream(z)
                .map(v -> Distributions.normalDensity(v) * QUADRATURE_STEP)
                .toArray();
        double[] sums = new double[5];
        for (int i = 0; i < z.length; i++) {
            for (int j = 0; j < z.length; j++) {
                double weight = weights[i] * weights[j];
                double u = a.at(z[i]) - a.at(0);
                double v = b.at(rho * z[i] + Math.sqrt(1 - rho * rho) * z[j]) - b.at(0);
                sums[0] += weight * u;
                sums[1] += weight * v;
                sums[2] += weight * u * u;
                sums[3] += weight * v * v;
                sums[4] += weight * u * v;
            }
        }
        return (sums[4] - sums[0] * sums[1]) / Math.sqrt((sums[2] - sums[0] * sums[0]) * (sums[3] - sums[1] * sums[1]));
    }
}
