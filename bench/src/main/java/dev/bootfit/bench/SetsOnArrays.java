package dev.bootfit.bench;

import dev.bootfit.data.DataSets;
import dev.bootfit.fit.Model;
import dev.bootfit.resample.BatchFitting;
import dev.bootfit.resample.Execution;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/** The library's part of {@code bench/groups.py}: it fits the sets of a file in the format of {@code peers/sets.c}, but takes none of their starts. */
final class SetsOnArrays {
    private SetsOnArrays() {}

    /** Prints the sets that one thread fits in a second, once it has been at work for so long, and writes the χ² of each. */
    static void print(Path data, Path results, String formula, double seconds) throws IOException {
        Model model = Model.parse(formula);
        DoubleBuffer in = ByteBuffer.wrap(Files.readAllBytes(data))
                .order(ByteOrder.nativeOrder())
                .asDoubleBuffer();
        List<double[][]> rows = new ArrayList<>();
        while (in.hasRemaining()) {
            double[][] set = new double[3][(int) in.get()];
            in.position(in.position() + model.names().size() - 1);
            for (double[] column : set) in.get(column);
            rows.add(set);
        }
        IntFunction<double[][]> column = k -> rows.stream().map(set -> set[k]).toArray(double[][]::new);
        DataSets sets = DataSets.of(column.apply(0), column.apply(1)).withSigmaY(column.apply(2));
        BatchFitting fitting =
                BatchFitting.of(model).execution(Execution.parallel().threads(1));
        for (long until = System.nanoTime() + (long) (1e9 * seconds); System.nanoTime() < until; ) fitting.run(sets);
        System.out.println(new Stopwatch(seconds > 0 ? 1 : 0).rate(sets.size(), () -> fitting.run(sets)));

        ByteBuffer out = ByteBuffer.allocate(Double.BYTES * sets.size()).order(ByteOrder.nativeOrder());
        out.asDoubleBuffer().put(fitting.run(sets).chiSquares());
        Files.write(results, out.array());
    }
}
