package dev.bootfit.propagate;

import dev.bootfit.data.InputException;
import dev.bootfit.fit.Interval;
import dev.bootfit.internal.engine.random.Distributions;
import dev.bootfit.internal.engine.summary.Ranks;
import dev.bootfit.internal.engine.support.Spelling;
import dev.bootfit.internal.simulate.interval.ShortestInterval;
import dev.bootfit.internal.simulate.interval.Tails;
import dev.bootfit.resample.Distribution;
import dev.bootfit.result.Limits;
import dev.bootfit.result.Note;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A calculated quantity with its uncertainty, three ways. Thread-safe. A figure that does not exist is NaN or infinite. */
public final class Output {
    /**
     * A line of the uncertainty budget.
     *
     * @param sensitivity the derivative by this input
     * @param share its part of the variance, with half of each covariance term that it is in; the shares add up to 1
     * @param up the change of the output when this input alone rises by its uncertainty
     * @param down the same when it falls
     */
    public record Contribution(
            String name, Input input, double dof, double sensitivity, double share, double up, double down) {}

    private final String name;
    private final List<String> names;
    private final @Nullable JointTrials together;
    private final LinearLaw linear;
    private final Ranks ranks;
    private final double level;
    private final int digits;
    private final boolean atCap;
    private final List<Note> notes;

    Output(
            List<String> names,
            int index,
            @Nullable JointTrials together,
            LinearLaw linear,
            Ranks ranks,
            double level,
            int digits,
            boolean atCap,
            List<Note> notes) {
        this.notes = notes;
        this.names = names;
        this.together = together;
        name = names.get(index);
        this.linear = linear;
        this.ranks = ranks;
        this.level = level;
        this.digits = digits;
        this.atCap = atCap;
    }

    /** Its name. */
    public String name() {
        return name;
    }

    /** The formula at the inputs' values. */
    public double value() {
        return linear.value;
    }

    /** The standard uncertainty by the linear law. */
    public double uncertainty() {
        return linear.uncertainty;
    }

    /** The Welch–Satterthwaite degrees of freedom, not rounded. */
    public double degreesOfFreedom() {
        return linear.dof;
    }

    /** The value ± Student's t times the uncertainty. */
    public Interval linearInterval() {
        double half = Distributions.twoSided(level, linear.dof) * uncertainty();
        return new Interval(value() - half, value() + half, Double.NaN, Double.NaN, "");
    }

    /** The inputs that it depends on. */
    public List<Contribution> budget() {
        return List.copyOf(linear.budget);
    }

    /** The functional method: the changes when each input in turn rises by its uncertainty, combined. */
    public double plus() {
        return linear.plus;
    }

    /** The same when each falls. */
    public double minus() {
        return linear.minus;
    }

    /** The Monte Carlo trials run. */
    public long trials() {
        return ranks.size() + ranks.missing();
    }

    /** The trials in which the formula was undefined. */
    public long undefined() {
        return ranks.missing();
    }

    /** The trials in which it overflowed. */
    public long overflowed() {
        return ranks.size() - ranks.moments().count();
    }

    /** The distribution of the trials. */
    public Distribution distribution() {
        return new TrialDistribution(ranks, value());
    }

    /** Its covariance with an output of the same run, over the trials in which all outputs are finite (JCGM 102, 7.6). */
    public double covariance(String other) {
        int index = indexOf(other);
        return together == null
                ? ranks.moments().sd() * ranks.moments().sd()
                : together.covariance(indexOf(name), index);
    }

    /** Its correlation with one, over the same trials. NaN if either does not vary. */
    public double correlation(String other) {
        int index = indexOf(other);
        return together != null
                ? together.correlation(indexOf(name), index)
                : ranks.moments().sd() > 0 ? 1 : Double.NaN;
    }

    private int indexOf(String output) {
        if (!names.contains(output))
            throw new InputException("there is no output '" + output + "'; " + Spelling.hint(output, names));
        return names.indexOf(output);
    }

    /** The probabilistically symmetric interval. */
    public Interval symmetricInterval() {
        return Interval.of(symmetricLimits());
    }

    /** The same, with its notes as values. */
    public Limits symmetricLimits() {
        return new Tails(level, true).percentile(ranks);
    }

    /** The shortest interval. */
    public Interval shortestInterval() {
        return Interval.of(shortestLimits());
    }

    /** The same, with its notes as values. */
    public Limits shortestLimits() {
        return ShortestInterval.of(new Tails(level, true), ranks);
    }

    /** Half a unit of the last meaningful digit of the uncertainty. */
    public double tolerance() {
        return AdaptiveStopping.tolerance(
                uncertainty() > 0 ? uncertainty() : ranks.moments().sd(), digits);
    }

    /** Whether both linear limits are within the tolerance of the symmetric Monte Carlo ones (JCGM 101, clause 8). */
    public boolean isValidated() {
        return disagreement() <= Math.max(tolerance(), 4 * Math.ulp(value()));
    }

    private double disagreement() {
        Interval simulated = symmetricInterval();
        return Math.max(
                Math.abs(linearInterval().lower() - simulated.lower()),
                Math.abs(linearInterval().upper() - simulated.upper()));
    }

    /** What a reader should know. */
    public List<String> warnings() {
        return notes().stream().map(Note::text).toList();
    }

    /** The {@link #warnings()} as values. */
    public List<Note> notes() {
        List<Note> warnings = new ArrayList<>(notes);
        if (Double.isInfinite(value()))
            warnings.add(
                    Note.of(
                            "overflows",
                            name
                                    + " overflows at the inputs' values: it is beyond 1.8e308, or divides by zero. Propagate its logarithm"));
        else if (!Double.isFinite(value() + uncertainty()))
            warnings.add(Note.of(
                    "undefined",
                    name + " or its derivative is undefined at the inputs' values, so there is no linear result"));
        if (undefined() > 0)
            warnings.add(Note.of(
                    "undefined-replicates",
                    name + " is undefined in " + undefined() + " of " + trials()
                            + " trials, which widen or withhold its limits"));
        if (overflowed() > 0)
            warnings.add(Note.of(
                    "overflowing-trials",
                    name + " overflows in " + overflowed() + " of " + trials() + " trials, so it has no mean or sd"));
        if (atCap)
            warnings.add(Note.of(
                    "stopped-at-cap",
                    "stopped at the cap of " + trials() + " trials before " + name
                            + " was stable; its mean and sd may not exist"));
        double mcse =
                Math.max(symmetricInterval().lowerMcse(), symmetricInterval().upperMcse());
        if (Math.abs(disagreement() - tolerance()) < 2 * mcse)
            warnings.add(
                    Note.of(
                            "close-test",
                            "for " + name
                                    + " the test of the linear result is within its Monte Carlo error of going the other way; run more trials"));
        return warnings;
    }

    /** The linear result, and the distribution of the trials. */
    @Override
    public String toString() {
        return name + " = " + value() + " ± " + uncertainty() + " by the linear law; " + trials() + " trials have "
                + distribution();
    }
}
