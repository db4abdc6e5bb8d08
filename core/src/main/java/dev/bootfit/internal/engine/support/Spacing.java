package dev.bootfit.internal.engine.support;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The steps in x from each row of a series to the next.
 *
 * @param ordered whether they all go one way
 * @param ties how many are 0
 * @param gaps how many are nearer two usual steps than one, or longer
 * @param usual how many are within a quarter of the median, as the lengths of months are
 */
public record Spacing(int steps, boolean ordered, int ties, int gaps, int usual) {
    /** Row i follows row i − 1 where {@code linked} says so. */
    public static Spacing of(double[] x, boolean[] linked) {
        double[] steps = IntStream.range(1, linked.length)
                .filter(i -> linked[i])
                .mapToDouble(i -> x[i] - x[i - 1])
                .toArray();
        double[] sizes = Arrays.stream(steps)
                .map(Math::abs)
                .filter(size -> size > 0)
                .sorted()
                .toArray();
        double median = sizes.length == 0 ? 0 : sizes[(sizes.length - 1) / 2];
        return new Spacing(
                steps.length,
                Arrays.stream(steps).allMatch(step -> step >= 0)
                        || Arrays.stream(steps).allMatch(step -> step <= 0),
                steps.length - sizes.length,
                (int) Arrays.stream(sizes).filter(size -> size > 1.5 * median).count(),
                (int) Arrays.stream(sizes)
                        .filter(size -> Math.abs(size - median) <= median / 4)
                        .count());
    }

    /** Whether x goes by one step but for a few gaps, as the times of a series do. */
    public boolean isRegular() {
        return ordered && 4L * usual >= 3L * steps;
    }

    /** Whether the rows come in groups at one x. Duplicates tie in half of their steps. */
    public boolean hasReplicates() {
        return 3L * ties > steps;
    }
}
