package dev.bootfit.fit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bootfit.data.Data;
import dev.bootfit.formula.Formula;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * Fits with no start, against the minimum that is reached from the truth. Each formula comes at three scales of x and y, two
 * offsets and two levels of noise. {@code -Dbootfit.corpus=5} runs them all with so many seeds, and prints the shares.
 */
class CorpusTest {
    private static final int SEEDS = Integer.getInteger("bootfit.corpus", 0);

    private enum End {
        FOUND,
        REFUSED,
        WORSE_WITH_WARNING,
        WORSE_IN_SILENCE
    }

    @Test
    void theSearchFindsTheMinimumOfTextbookFormulas() throws IOException {
        List<String> lines;
        try (InputStream in = CorpusTest.class.getResourceAsStream("/corpus.txt")) {
            lines = new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> !line.startsWith("#"))
                    .toList();
        }
        Map<End, Long> ends = IntStream.range(0, lines.size() * 12 * Math.max(1, SEEDS))
                .filter(i -> SEEDS > 0 || i % 12 == i / 12 % 12)
                .parallel()
                .mapToObj(i -> attempt(lines.get(i / 12 % lines.size()).split("\\|", -1), i))
                .flatMap(Optional::stream)
                .collect(Collectors.groupingBy(end -> end, TreeMap::new, Collectors.counting()));
        System.out.println("corpus: " + ends);
        long all = ends.values().stream().mapToLong(count -> count).sum();
        assertThat(all).isGreaterThan(35);
        assertThat(ends).doesNotContainKey(End.WORSE_IN_SILENCE);
        assertThat((double) ends.get(End.FOUND)).isGreaterThanOrEqualTo(0.99 * (double) all);
    }

    /** Empty if even the truth leads to no minimum. */
    private static Optional<End> attempt(String[] entry, int number) {
        Random random = new Random(number);
        double scale = new double[] {1, 1e-6, 3e4}[number % 3];
        double height = new double[] {1, 2e5, 1e-4}[number % 3];
        double offset = String.join("", entry).matches(".*\\bo\\b.*") && number / 3 % 2 == 1 ? 400 * scale : 0;
        UnaryOperator<String> filled =
                text -> text.replaceAll("\\bs\\b", "(" + scale + ")").replaceAll("\\bo\\b", "(" + offset + ")");
        Model model = Model.parse(filled.apply(entry[0]));
        Map<String, Double> truth = new HashMap<>();
        for (String pair : entry[1].split(",", -1))
            truth.put(
                    pair.split("=", -1)[0],
                    Formula.parse(filled.apply(pair.split("=", -1)[1])).evaluate(Map.of(), 1)[0]);
        double[] x = Arrays.stream(places(entry[2], Integer.parseInt(entry[3]), random))
                .map(place -> offset + scale * place)
                .toArray();
        double[] curve = model.evaluate(Data.of(x, x), truth);
        DoubleSummaryStatistics range = Arrays.stream(curve).summaryStatistics();
        double sigma =
                (range.getMax() - range.getMin()) * (number / 6 % 2 == 0 ? 0.005 : x.length > 1000 ? 0.25 : 0.04);
        double[] y = Arrays.stream(curve)
                .map(value -> value + sigma * random.nextGaussian())
                .toArray();
        Model started = model;
        for (Map.Entry<String, Double> value : truth.entrySet())
            started = started.withStart(value.getKey(), value.getValue());
        Fit best = started.fit(Data.of(x, y));
        if (best.status() != Fit.Status.CONVERGED) return Optional.empty();
        // Every formula has a linear factor, so a unit of y changes only the size of the least sum of squares.
        Fit found = model.fit(
                Data.of(x, Arrays.stream(y).map(value -> value * height).toArray()));
        End end = found.status() != Fit.Status.CONVERGED
                ? End.REFUSED
                : found.chiSquare() / height / height <= best.chiSquare() * (1 + 1e-6)
                        ? End.FOUND
                        : found.warnings().isEmpty() ? End.WORSE_IN_SILENCE : End.WORSE_WITH_WARNING;
        if (end != End.FOUND) System.out.println(end + ": " + entry[0] + ", case " + number);
        return Optional.of(end);
    }

    private static double[] places(String range, int n, Random random) {
        String[] words = range.split(" ", -1);
        double from = Double.parseDouble(words[words.length - 2]);
        double to = Double.parseDouble(words[words.length - 1]);
        return IntStream.range(0, n)
                .mapToDouble(i -> words[0].equals("random") ? random.nextDouble() : i / (n - 1.0))
                .map(share -> words[0].equals("log") ? from * Math.pow(to / from, share) : from + (to - from) * share)
                .toArray();
    }
}
