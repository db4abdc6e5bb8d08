package dev.bootfit.internal.simulate.replicate;

import dev.bootfit.internal.engine.run.Summary;
import dev.bootfit.internal.engine.summary.Moments;
import dev.bootfit.internal.engine.summary.Outcome;
import dev.bootfit.internal.engine.summary.Ranks;
import dev.bootfit.internal.engine.summary.ReplicateTable;
import dev.bootfit.internal.engine.summary.StoredRanks;
import dev.bootfit.internal.simulate.draw.SamplingUnits;
import dev.bootfit.internal.simulate.scheme.Scheme;
import dev.bootfit.internal.solve.refit.Centre;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The replicates about one centre, each task being run when an interval first needs it. Not thread-safe. */
public final class Evidence {
    /** Runs so many replicates of a task. */
    public interface Source {
        Summary run(Task task, long replicates);
    }

    /** Tasks with a bootstrap inside each replicate stop at so many. */
    private static final int MOST_DOUBLE = 4000;

    private static final int MOST_NESTED_PIVOTS = 20_000;
    /** The pivots that serve a verdict. Large data sets get fewer, though enough for its tolerance to exceed two Monte Carlo errors. */
    private static final int FEW = 8000, FEW_IF_LARGE = 3000, LARGE = 5000;

    final Subject subject;
    public final Scheme scheme;
    public final Centre centre;

    public final long replicates;
    private final Source source;
    private final Function<Centre, double[]> formula;
    private final Map<Task, Summary> summaries = new EnumMap<>(Task.class);

    private double @Nullable [] accelerations;

    /** {@code formula} is the subject's {@link Subject#acceleration}. */
    public Evidence(
            Subject subject,
            Scheme scheme,
            Centre centre,
            long replicates,
            Source source,
            Function<Centre, double[]> formula) {
        this.subject = subject;
        this.scheme = scheme;
        this.centre = centre;
        this.replicates = replicates;
        this.source = source;
        this.formula = formula;
    }

    private Summary summary(Task task) {
        long count = switch (task) {
            case VALUES, DELTAS, LOSS -> replicates;
            case PIVOTS -> subject.nestsErrors() ? Math.min(replicates, MOST_NESTED_PIVOTS) : replicates;
            case FEW_PIVOTS -> Math.min(replicates, subject.size() > LARGE ? FEW_IF_LARGE : FEW);
            case LEVELS -> Math.min(replicates, MOST_DOUBLE);
            case JACKKNIFE -> scheme.jackknifeReplicates(subject.size());
        };
        return summaries.computeIfAbsent(task, unused -> source.run(task, count));
    }

    public Ranks ranks(Task task, int quantity) {
        if (!scheme.isJackknife()) return summary(task).ranks(quantity, centre.equals(subject.centre()));
        ReplicateTable table = summary(task).table();
        double[] values = IntStream.range(0, table.size())
                .mapToDouble(i -> table.outcome(i).usable ? table.columns[quantity][i] : Double.NaN)
                .toArray();
        inflate(values, centre.estimates[quantity]);
        return StoredRanks.withMoments(values);
    }

    /** Spreads jackknife values out so that their mean shows the jackknife's bias, and their sd is its standard error. */
    private static void inflate(double[] values, double estimate) {
        double mean = Moments.of(values, values.length).mean();
        int n = values.length;
        for (int i = 0; i < n; i++)
            values[i] = estimate + (n - 1) * (mean - estimate + (values[i] - mean) / Math.sqrt(n));
    }

    /** Whether the replicates lack noise that a quantity rests on. */
    public boolean isBlind(int quantity) {
        return subject.isBlind(scheme, quantity);
    }

    /** The share of the replicates that gave no estimate. */
    public double failedShare() {
        Summary values = summary(Task.VALUES);
        long failed = Arrays.stream(Outcome.values())
                .filter(outcome -> !outcome.usable)
                .mapToLong(values::count)
                .sum();
        return (double) failed / (double) values.replicates();
    }

    public double acceleration(int quantity) {
        if (accelerations == null) accelerations = formula.apply(centre);
        if (Double.isNaN(accelerations[quantity]))
            accelerations[quantity] = jackknifeAcceleration(quantity) * subject.resampledShare(quantity);
        return accelerations[quantity];
    }

    private double jackknifeAcceleration(int quantity) {
        ReplicateTable table = summary(Task.JACKKNIFE).table();
        SamplingUnits units = scheme.units(subject.size());
        double[] influence = new double[table.size()];
        for (int i = 0; i < influence.length; i++) {
            double change = centre.estimates[quantity] - table.columns[quantity][i];
            influence[i] = table.outcome(i).usable && Double.isFinite(change) ? change : 0;
        }
        if (influence.length == units.size()) return acceleration(units.powerSums(influence, centre.sample));
        Moments groups = Moments.of(influence, influence.length);
        return acceleration(new double[] {groups.m2(), groups.m3()});
    }

    /** From the sums of the squares and cubes of influence values (Efron 1987). */
    public static double acceleration(double[] sums) {
        double acceleration = sums[1] / sums[0] / (6 * Math.sqrt(sums[0]));
        return Double.isFinite(acceleration) ? acceleration : 0;
    }

    /** For replicates of the same subject and scheme about other centres. */
    public NestedResampler elsewhere(int count) {
        return new NestedResampler(subject, scheme, count);
    }

    /** The same evidence, in which the pivots are only the first few thousand. */
    public Evidence withFewPivots() {
        return new Evidence(
                subject,
                scheme,
                centre,
                replicates,
                (task, count) -> summary(task == Task.PIVOTS ? Task.FEW_PIVOTS : task),
                formula);
    }
}
