package dev.bootfit.internal.simulate.statistic;

import dev.bootfit.internal.engine.support.Doubles;
import dev.bootfit.internal.model.problem.Sample;
import dev.bootfit.internal.solve.refit.Centre;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * One table as its {@link Aggregates} need it, each part in their order. Never written.
 *
 * @param sums the columns that are summed
 * @param others the other figures, as functions of the weights
 * @param columns those that the statistics use, as they were given
 * @param arguments what each statistic is taken of; NaN in the rows that it leaves out
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record ReadTable(
        double[][] sums,
        List<ToDoubleFunction<double[]>> others,
        double[] middles,
        List<double[]> columns,
        double[][] arguments) {
    /** The table of a data set, or of a replicate of it. */
    static ReadTable of(Centre centre) {
        return (ReadTable) Objects.requireNonNull(centre.known.get(ReadTable.class));
    }

    Centre centre(Sample sample, double[] estimates) {
        Centre centre = new Centre(sample, estimates, new double[0], new double[0][], 0, new double[0]);
        centre.known.put(ReadTable.class, this);
        return centre;
    }

    /** The inputs of the statistics when each of so many rows counts once. */
    double[] inputs(int rows) {
        double[] ones = Doubles.constant(rows, 1);
        return Stream.of(
                        DoubleStream.of(rows),
                        Arrays.stream(sums).mapToDouble(column -> Doubles.dot(ones, column)),
                        others.stream().mapToDouble(function -> function.applyAsDouble(ones)),
                        Arrays.stream(middles))
                .flatMapToDouble(part -> part)
                .toArray();
    }
}
