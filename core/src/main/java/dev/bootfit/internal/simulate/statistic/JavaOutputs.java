package dev.bootfit.internal.simulate.statistic;

import dev.bootfit.data.InputException;
import java.util.Arrays;
import java.util.Map;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** A user's function that gives several statistics at once. Each thread calls it once for a replicate, however many of them are asked for. */
public final class JavaOutputs {
    /** What the function threw. It costs one replicate, where an exception in a function of one statistic ends the run. */
    static final class Thrown extends InputException {
        private static final long serialVersionUID = 1;

        Thrown(RuntimeException cause) {
            super("the function of the statistics threw " + cause);
            initCause(cause);
        }
    }

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Call(Map<String, double[]> columns, double[] counts, double[] results) {}

    private final int size;
    private final BiFunction<Map<String, double[]>, double[], double[]> function;

    @SuppressWarnings("ThreadLocalUsage") // It is of this function, and goes with it.
    private final ThreadLocal<@Nullable Call> last = new ThreadLocal<>();

    public JavaOutputs(int size, BiFunction<Map<String, double[]>, double[], double[]> function) {
        this.size = size;
        this.function = function;
    }

    /** One of the statistics. */
    public double of(int index, Map<String, double[]> columns, double[] counts) {
        Call call = last.get();
        if (call == null || !Arrays.equals(call.counts, counts) || !haveOneContent(call.columns, columns)) {
            try {
                call = new Call(
                        columns, counts.clone(), function.apply(columns, counts).clone());
            } catch (RuntimeException e) {
                throw new Thrown(e);
            }
            if (call.results.length != size)
                throw new InputException(
                        "the function must give " + size + " statistics, but gave " + call.results.length);
            last.set(call);
        }
        return call.results[index];
    }

    private static boolean haveOneContent(Map<String, double[]> first, Map<String, double[]> second) {
        return first.entrySet().stream()
                .allMatch(column -> Arrays.equals(column.getValue(), second.get(column.getKey())));
    }
}
