package dev.bootfit.internal.simulate.groups;

import dev.bootfit.internal.engine.summary.Outcome;
import dev.bootfit.internal.engine.sweep.Mapping;
import dev.bootfit.internal.limits.check.Assessment;
import dev.bootfit.internal.model.problem.CovarianceRoot;
import dev.bootfit.internal.model.problem.Sample;
import dev.bootfit.internal.procedure.FittedData;
import dev.bootfit.internal.solve.careful.Solution;
import dev.bootfit.internal.solve.refit.Centre;
import dev.bootfit.internal.solve.refit.SolvedProblem;
import dev.bootfit.result.Limits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A set that was fitted in lanes, as the rules for limits see it. */
final class LaneSet extends FittedData {
    /** The set's own solution. */
    final SolvedProblem own;

    private final SetPage page;
    private final int set;
    private final SetLanes.OfLength design;

    /** By quantity: the thresholds of each profile that was found, and then its ends. */
    private final Map<Integer, List<double[]>> profiles = new HashMap<>();

    private @Nullable Assessment assessment;

    LaneSet(SetPage page, int set, SetLanes.OfLength design, boolean checked) {
        super(design.bars, checked);
        this.page = page;
        this.set = set;
        this.design = design;
        own = checked
                ? fitted.at(new Solution(
                        Outcome.CONVERGED, page.solution(set), loss(), CovarianceRoot.of(page.fits.rootOf(set)), 0))
                : fitted;
    }

    @Override
    public double estimate(int quantity) {
        return page.values[quantity][set];
    }

    @Override
    public double analyticError(int quantity) {
        return page.errors[quantity][set];
    }

    @Override
    protected double formula(int place) {
        return Double.NaN;
    }

    @Override
    public double loss() {
        return page.fits.loss[set];
    }

    @Override
    public Centre centre() {
        double[][] rows = page.rows(set);
        Sample sample = page.own[set] == null
                ? new Sample(rows[1], rows[0], null)
                : new Sample(rows[1], rows[0], null, Arrays.copyOfRange(rows, 2, rows.length));
        return new Centre(
                sample, Mapping.lane(page.values, set), own.solution.values, reportedRoot(), loss(), new double[0]);
    }

    @Override
    public double[][] reportedRoot() {
        return own.reported.root;
    }

    @Override
    public Assessment assessment() {
        if (assessment == null) assessment = design.examiner().assess(own, centre());
        return assessment;
    }

    /** Those of a whole block would outlive the young heap, and collecting them would cost more than the checks. */
    void forgetResiduals() {
        assessment = null;
    }

    void found(int quantity, double below, double above, double lower, double upper) {
        profiles.computeIfAbsent(quantity, unused -> new ArrayList<>(2)).add(new double[] {below, above, lower, upper});
    }

    /** It must have been {@linkplain #found found}. */
    @Override
    public Limits profile(int quantity, double below, double above) {
        for (double[] known : profiles.getOrDefault(quantity, List.of()))
            if (known[0] == below && known[1] == above) return new Limits(known[2], known[3]);
        throw new IllegalStateException("no such profile was made");
    }

    @Override
    public @Nullable FittedData sounder() {
        return null;
    }
}
