package dev.bootfit.bench;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs the JMH set briefly, and fails if a ratio to its baseline has fallen or a hot loop allocates. */
final class Guard {
    private static final Path RECORD = Path.of("bench/ratios.txt");
    private static final double LEAST_SHARE = 0.5;

    /** Bytes a second that JMH's own bookkeeping stays under. One object a block would be more. */
    private static final double MOST_ALLOCATION = 100_000;

    private static final int ROUNDS = 2;
    private static final String PLAIN_LOOPS = ", plain loops";

    private record Score(double ratio, double bytesPerSecond) {}

    private Guard() {}

    static boolean check() throws IOException, RunnerException {
        Map<String, Double> recorded = new HashMap<>();
        for (String line : Files.readAllLines(RECORD)) {
            if (!line.startsWith("#"))
                recorded.put(
                        line.substring(0, line.indexOf('=')).strip(),
                        Double.parseDouble(line.substring(line.indexOf('=') + 1)));
        }
        boolean passed = true;
        for (Map.Entry<String, Score> entry : measure().entrySet()) {
            Score score = entry.getValue();
            double expected = recorded.getOrDefault(entry.getKey(), Double.NaN);
            boolean slow = !(score.ratio >= LEAST_SHARE * expected);
            boolean allocates = !entry.getKey().startsWith("OneFit")
                    && !entry.getKey().startsWith("Batch")
                    && score.bytesPerSecond > MOST_ALLOCATION;
            System.out.printf(
                    "%-32s %8.2f x baseline (recorded %.2f) %9.0f B/s  %s%n",
                    entry.getKey(),
                    score.ratio,
                    expected,
                    score.bytesPerSecond,
                    slow ? "SLOW" : allocates ? "ALLOCATES" : "ok");
            passed &= !slow && !allocates;
        }
        return passed;
    }

    static void record() throws IOException, RunnerException {
        List<String> lines =
                new ArrayList<>(List.of("# Ratios to the in-run baseline, written by 'bench/run guard record' on Java "
                        + Runtime.version().feature() + "."));
        measure().forEach((name, score) -> lines.add(name + " = " + PeerTable.round(score.ratio)));
        Files.write(RECORD, lines);
    }

    /** Runs every benchmark once, and judges no timing. */
    static void smoke() throws RunnerException {
        System.setProperty(Defaults.EFFORT, "0");
        System.out.println(new Runner(options()
                                .forks(0)
                                .warmupIterations(0)
                                .measurementTime(TimeValue.milliseconds(10))
                                .build())
                        .run()
                        .size()
                + " benchmarks ran");
    }

    /** Other work on the machine only ever slows a rate, so each is the best of many short spells, taken in rounds that are minutes apart. */
    private static Map<String, Score> measure() throws RunnerException {
        Map<String, Double> baselines = new HashMap<>();
        Map<String, Double> rates = new TreeMap<>();
        Map<String, Double> allocations = new HashMap<>();
        for (int round = 0; round < ROUNDS; round++) {
            for (RunResult result : new Runner(brief().include("baseline").build()).run())
                spells(result)
                        .forEach(spell -> baselines.merge(
                                name(result), spell.getPrimaryResult().getScore(), Math::max));
            for (String suffix : List.of("", PLAIN_LOOPS)) {
                List<String> options =
                        new ArrayList<>(ManagementFactory.getRuntimeMXBean().getInputArguments());
                if (!suffix.isEmpty()) options.add("-Dbootfit.vector=false");
                for (RunResult result : new Runner(brief().include("\\.bootfit$")
                                .jvmArgs(options.toArray(new String[0]))
                                .addProfiler(GCProfiler.class)
                                .build())
                        .run()) {
                    for (IterationResult spell : spells(result)) {
                        double rate = spell.getPrimaryResult().getScore();
                        rates.merge(name(result) + suffix, rate, Math::max);
                        allocations.merge(
                                name(result) + suffix,
                                rate
                                        * Objects.requireNonNull(spell.getSecondaryResults()
                                                        .get("gc.alloc.rate.norm"))
                                                .getScore(),
                                Math::min);
                    }
                }
            }
        }
        Map<String, Score> scores = new TreeMap<>();
        rates.forEach((name, rate) -> scores.put(
                name,
                new Score(
                        rate / baselines.getOrDefault(name.replace(PLAIN_LOOPS, ""), Double.NaN),
                        allocations.getOrDefault(name, Double.NaN))));
        return scores;
    }

    private static List<IterationResult> spells(RunResult result) {
        return result.getBenchmarkResults().stream()
                .flatMap(fork -> fork.getIterationResults().stream())
                .toList();
    }

    private static String name(RunResult result) {
        String benchmark = result.getParams().getBenchmark().replaceAll(".*\\.(\\w+)Benchmark\\..*", "$1");
        return benchmark
                + result.getParams().getParamsKeys().stream()
                        .map(key -> " " + result.getParams().getParam(key))
                        .collect(Collectors.joining());
    }

    private static ChainedOptionsBuilder brief() {
        return options()
                .forks(1)
                .warmupIterations(1)
                .warmupTime(TimeValue.milliseconds(600))
                .measurementIterations(8)
                .measurementTime(TimeValue.milliseconds(150));
    }

    private static ChainedOptionsBuilder options() {
        return new OptionsBuilder()
                .measurementIterations(1)
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT);
    }
}
