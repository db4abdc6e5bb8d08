package dev.bootfit.internal.solve.careful;

import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.engine.support.Doubles;
import dev.bootfit.internal.engine.sweep.Mapping;
import dev.bootfit.internal.model.problem.Block;
import dev.bootfit.internal.model.problem.Problem;
import dev.bootfit.internal.model.problem.ProblemSweep;
import dev.bootfit.internal.model.problem.Sample;
import dev.bootfit.internal.model.problem.SetStructure;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The residuals and jacobian of one data set, with strips running along its points. It serves one thread. A very large
 * one is worked through a window at a time, which stays in the processor's cache and takes no memory to speak of. */
public final class Residuals {
    private static final int MANY = 10_000, PIECE = 32;
    private static final int MOST_WHOLE = 65_536, WINDOW = 2048;

    private final int size;
    private final @Nullable ProblemSweep pass;
    private final @Nullable SetColumns bySets;
    /** The residual, the jacobian, and the loss if it is not the squared residual. */
    private final double[][] columns;

    /** Null if the columns hold all points. Otherwise the factor is built here as the windows go by. */
    private final @Nullable JacobianQr streamed;

    private final double[] evaluated;

    private final @Nullable Mapping restraintRow;
    private final double[][] restraintInputs;
    private double[][] extra;
    private Sample sample;
    private double pointsLoss;

    /** Since the data were last set. */
    int evaluations;

    public Residuals(Problem problem, Restraint restraint) {
        size = problem.curve().size();
        sample = problem.design().observed;
        List<Node> graphs = problem.criterion().outputs();
        bySets = SetStructure.of(problem)
                .map(sets -> new SetColumns(sets, problem.curve().size()))
                .orElse(null);
        pass = bySets != null
                ? null
                : new ProblemSweep(
                        problem,
                        Layout.along(sample.size()),
                        Block.Varying.NOTHING,
                        true,
                        b -> graphs.forEach(b::output));
        boolean streams = sample.size() > MOST_WHOLE
                && pass != null
                && !problem.curve().value.isWhole()
                && problem.criterion().adjustment() == null;
        streamed = streams ? new JacobianQr(size, sample.size()) : null;
        evaluated = new double[size];
        columns = new double[graphs.size()][streams ? WINDOW : sample.size()];
        for (int i = 0; pass != null && i < columns.length; i++) pass.sweep.into(i, columns[i]);
        restraintRow = restraint.pulls() ? restraint.row(problem.curve(), 1, gradient -> gradient) : null;
        restraintInputs = new double[size + 1][1];
        extra = new double[size + 1][1];
    }

    public void use(Sample sample, double target) {
        this.sample = sample;
        evaluations = 0;
        if (pass != null) pass.base(sample);
        if (bySets != null) bySets.base(sample);
        restraintInputs[size][0] = target;
    }

    /** Evaluates at these parameters and returns the loss, with the restraint's share. */
    public double evaluate(double[] parameters) {
        evaluations++;
        System.arraycopy(parameters, 0, evaluated, 0, size);
        if (pass != null && streamed == null) pass.run(parameters, 1);
        if (bySets != null) bySets.evaluate(parameters, columns);
        if (restraintRow != null) {
            for (int j = 0; j < size; j++) restraintInputs[j][0] = parameters[j];
            extra = restraintRow.apply(restraintInputs, 1);
        }
        double sum = 0;
        double lost = 0;
        // Kahan's summation waits on each addition, so in a large data set it takes the plain sums of short pieces.
        int piece = sample.size() > MANY ? PIECE : 1;
        if (streamed != null) begin(streamed);
        for (int first = 0, n; first < sample.size(); first += n) {
            n = show(first);
            for (int from = 0; from < n; from += piece) {
                double term = loss(first, from, Math.min(from + piece, n)) - lost;
                double next = sum + term;
                lost = (next - sum) - term;
                sum = next;
            }
            if (streamed != null) add(streamed, first, n);
        }
        if (streamed != null) streamed.flush();
        // A deviance can round to below zero, and no step could ever lower that.
        pointsLoss = Math.max(0, sum);
        return pointsLoss + strain();
    }

    /** The loss without the restraint's share, in which it can be lost to rounding. */
    double pointsLoss() {
        return pointsLoss;
    }

    /** Has the columns begin with this point, at the parameters last evaluated, and returns how many they hold. */
    private int show(int first) {
        if (streamed == null || pass == null) return sample.size();
        int count = Math.min(WINDOW, sample.size() - first);
        pass.sweep.window(first, count);
        pass.run(evaluated, 1);
        return count;
    }

    private double loss(int first, int from, int to) {
        double[] residuals = columns[0];
        double sum = 0;
        if (sample.count == null && columns.length == size + 1) {
            for (int i = from; i < to; i++) sum += residuals[i] * residuals[i];
            return sum;
        }
        for (int i = from; i < to; i++)
            if (sample.count(first + i) != 0)
                sum += sample.count(first + i)
                        * (columns.length > size + 1 ? columns[size + 1][i] : residuals[i] * residuals[i]);
        return sum;
    }

    /** The restraint's share of the loss. */
    double strain() {
        return extra[0][0] * extra[0][0];
    }

    boolean isSettled() {
        return pass == null || pass.isSettled(0);
    }

    /** Factors the jacobian last evaluated. */
    void factor(JacobianQr triangle) {
        if (streamed != null) {
            triangle.take(streamed);
            return;
        }
        begin(triangle);
        add(triangle, 0, sample.size());
        triangle.flush();
    }

    private void begin(JacobianQr triangle) {
        triangle.clear();
        if (restraintRow != null) triangle.add(extra, 0, 1);
    }

    private void add(JacobianQr triangle, int first, int n) {
        if (sample.count == null) triangle.addAll(columns, n);
        else
            for (int i = 0; i < n; i++)
                if (sample.count(first + i) != 0) triangle.add(columns, i, Math.sqrt(sample.count(first + i)));
    }

    /**
     * For a linear problem last evaluated at zero: Jᵀ(r − J·parameters), in twice the working precision. Iterative
     * refinement needs that when the residuals are large and the columns nearly dependent.
     */
    double[] exactDescent(double[] parameters) {
        double[][] sums = new double[size][2];
        double[] residual = new double[2];
        for (int first = 0, n; first < sample.size(); first += n) {
            n = show(first);
            for (int i = 0; i < n; i++) {
                double count = sample.count(first + i);
                if (count == 0) continue;
                residual[0] = columns[0][i];
                residual[1] = 0;
                for (int j = 0; j < size; j++) addProduct(residual, -parameters[j], columns[j + 1][i]);
                for (int j = 0; j < size; j++) {
                    double entry = count * columns[j + 1][i];
                    addProduct(sums[j], entry, residual[0]);
                    sums[j][1] += entry * residual[1];
                }
            }
        }
        double[] descent = new double[size];
        for (int j = 0; j < size; j++) descent[j] = sums[j][0] + sums[j][1];
        return descent;
    }

    /** Adds a·b to a sum held as a high and a low part; Dekker's split keeps it exact without a fused multiply. */
    private static void addProduct(double[] sum, double a, double b) {
        double product = a * b;
        double aHigh = highHalf(a);
        double bHigh = highHalf(b);
        double error =
                ((aHigh * bHigh - product) + aHigh * (b - bHigh) + (a - aHigh) * bHigh) + (a - aHigh) * (b - bHigh);
        double total = sum[0] + product;
        double taken = total - sum[0];
        sum[1] += error + ((sum[0] - (total - taken)) + (product - taken));
        sum[0] = total;
    }

    private static double highHalf(double value) {
        double spread = value * 0x8000001p0;
        return spread - (spread - value);
    }

    /** Jᵀr at the parameters last evaluated, without any restraint. */
    double[] descent() {
        if (streamed != null)
            return IntStream.range(0, size).mapToDouble(streamed::descent).toArray();
        double[] counted = columns[0].clone();
        for (int i = 0; i < counted.length; i++) counted[i] *= sample.count(i);
        return IntStream.range(0, size)
                .mapToDouble(j -> Doubles.dot(counted, columns[j + 1]))
                .toArray();
    }
}
