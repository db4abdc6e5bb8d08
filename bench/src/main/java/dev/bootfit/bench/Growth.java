package dev.bootfit.bench;

import dev.bootfit.data.Data;
import dev.bootfit.fit.Fit;
import dev.bootfit.fit.Model;
import dev.bootfit.resample.Resampling;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** How the rate changes with the size of the job. */
final class Growth {
    private Growth() {}

    static void print(double effort) {
        Stopwatch watch = new Stopwatch(effort);
        System.out.println("| varied | value | replicates /s | ns a point |\n|---|---|---|---|");
        for (int points : new int[] {16, 64, 1024, 16_384, 262_144})
            row(
                    watch,
                    "points of the decay",
                    points,
                    Workload.decay(points).fit(),
                    Math.max(16, (1 << 23) / points),
                    1);
        for (int peaks : new int[] {1, 2, 4})
            row(watch, "parameters: Gaussians on 256 points", 3 * peaks, peaks(peaks), 8192, 1);
        Fit decay = Workload.decay(64).fit();
        for (int replicates : new int[] {1000, 100_000, 5_000_000})
            row(watch, "replicates", replicates, decay, replicates, 1);
        for (int threads = 1; threads <= Runtime.getRuntime().availableProcessors(); threads *= 2)
            row(watch, "threads", threads, decay, 1 << 20, threads);
    }

    private static Fit peaks(int count) {
        Model model = Model.parse(IntStream.range(0, count)
                .mapToObj(i -> "a#*exp(-((x-m#)/w#)^2)".replace("#", Integer.toString(i)))
                .collect(Collectors.joining("+")));
        Map<String, Double> truth = new HashMap<>();
        for (int i = 0; i < count; i++) truth.putAll(Map.of("a" + i, 100.0, "m" + i, 4 * i + 2.0, "w" + i, 1.0));
        for (Map.Entry<String, Double> start : truth.entrySet())
            model = model.withStart(start.getKey(), start.getValue());
        double[] x = Workload.grid(256, 0, 4 * count);
        return model.fit(Data.of(x, model.evaluate(Data.of(x, x), truth)).withSigmaY(2));
    }

    private static void row(Stopwatch watch, String varied, int value, Fit fit, int replicates, int threads) {
        int size = (int) Math.max(2, replicates * watch.effort());
        double rate = watch.rate(
                size,
                () -> fit.simulate(Resampling.parametric().replicates(size).threads(threads)));
        System.out.printf(
                "| %s | %,d | %s | %s |%n",
                varied, value, PeerTable.round(rate), PeerTable.round(1e9 / rate / fit.size()));
    }
}
