package dev.bootfit.internal.simulate.statistic;

import dev.bootfit.internal.engine.random.Xoshiro;
import dev.bootfit.internal.engine.support.Doubles;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** A user's function of the columns and of how many times each row counts. Immutable. */
public final class JavaStatistic implements ToDoubleFunction<double[]> {
    /** A statistic with few values, such as a count of runs, can survive one shuffle by chance. */
    private static final int SHUFFLES = 8;

    private final Map<String, double[]> columns;
    private final ToDoubleBiFunction<Map<String, double[]>, double[]> function;
    private final double[] ones;

    public JavaStatistic(Map<String, double[]> columns, ToDoubleBiFunction<Map<String, double[]>, double[]> function) {
        this.columns = columns;
        this.function = function;
        ones = Doubles.constant(columns.values().iterator().next().length, 1);
    }

    @Override
    public double applyAsDouble(double[] counts) {
        return function.applyAsDouble(columns, counts);
    }

    /** Of a table of these rows in this order, each counting once. */
    double ofRows(int[] rows) {
        Map<String, double[]> picked = new TreeMap<>();
        columns.forEach((name, values) -> picked.put(name, Doubles.pick(values, rows)));
        return function.applyAsDouble(Collections.unmodifiableMap(picked), ones);
    }

    /**
     * Whether a shuffle of the rows changes it, so that counts cannot stand for a replicate. The others keep their counts, which costs less, and is
     * the only right way for a function that applies them to arrays of its own.
     */
    boolean readsOrder() {
        double own = applyAsDouble(ones);
        int[] rows = IntStream.range(0, ones.length).toArray();
        Xoshiro random = new Xoshiro(0);
        for (int shuffle = 0; shuffle < SHUFFLES; shuffle++) {
            for (int i = rows.length - 1; i > 0; i--) {
                int other = random.below(i + 1);
                int row = rows[i];
                rows[i] = rows[other];
                rows[other] = row;
            }
            try {
                if (!(Math.abs(ofRows(rows) - own) <= 1e-12 * Math.abs(own))) return true;
            } catch (JavaOutputs.Thrown onlyInThisOrder) {
                return true;
            }
        }
        return false;
    }
}
