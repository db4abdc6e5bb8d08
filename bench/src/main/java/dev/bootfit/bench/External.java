package dev.bootfit.bench;

import dev.bootfit.resample.Distribution;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The peers that are other programs. */
final class External {
    /** A peer's rate, and the mean and sd of one quantity over its replicates. */
    record Answer(double rate, double mean, double sd, double count) {
        /** Within five standard errors of the two runs together. */
        boolean agreesWith(Distribution ours) {
            return Math.abs(mean - ours.mean()) < 5 * Math.hypot(sd / Math.sqrt(count), ours.meanMcse())
                    && Math.abs(sd - ours.sd()) < 5 * Math.hypot(sd / Math.sqrt(count), ours.sdMcse());
        }
    }

    private External() {}

    /** The first Python that has SciPy. */
    static Optional<String> python() throws InterruptedException {
        for (String python : List.of("python3", "/usr/bin/python3")) {
            if (run(List.of(python, "-c", "import scipy.odr, scipy.stats"), "").isPresent()) return Optional.of(python);
        }
        return Optional.empty();
    }

    /** The MINPACK program, if it can be built. */
    static Optional<String> minpack() throws InterruptedException {
        String program = "bench/target/lmder";
        return run(
                        List.of(
                                "cc",
                                "-O3",
                                "-march=native",
                                "-I/usr/include/cminpack-1",
                                "bench/peers/lmder.c",
                                "-o",
                                program,
                                "-lcminpack",
                                "-lm"),
                        "")
                .map(unused -> program);
    }

    static Answer ask(List<String> command, double[]... columns) throws InterruptedException {
        String output = run(command, text(columns)).orElseThrow(() -> new IllegalStateException(command + " failed"));
        double[] numbers = Arrays.stream(output.strip().split(" ", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
        return new Answer(numbers[0], numbers[1], numbers[2], numbers[3]);
    }

    static String text(double[]... columns) {
        return IntStream.range(0, columns.length == 0 ? 0 : columns[0].length)
                .mapToObj(i -> Arrays.stream(columns)
                        .map(column -> Double.toString(column[i]))
                        .collect(Collectors.joining(" ", "", "\n")))
                .collect(Collectors.joining());
    }

    /** What a program prints; empty if it is missing or fails. */
    static Optional<String> run(List<String> command, String input) throws InterruptedException {
        try {
            ProcessBuilder builder = new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD);
            builder.environment().put("OPENBLAS_NUM_THREADS", "1");
            builder.environment().keySet().removeAll(List.of("OPENBLAS_CORETYPE", "OPENBLAS_L2_SIZE"));
            Process process = builder.start();
            try (OutputStream in = process.getOutputStream()) {
                in.write(input.getBytes(StandardCharsets.UTF_8));
            }
            String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            return process.waitFor() == 0 ? Optional.of(output) : Optional.empty();
        } catch (IOException missing) {
            return Optional.empty();
        }
    }
}
