package dev.bootfit.internal.simulate.scoring;

import dev.bootfit.internal.limits.check.Assessment;
import dev.bootfit.internal.limits.check.Examiner;
import dev.bootfit.internal.limits.check.Linearisation;
import dev.bootfit.internal.limits.check.RankLimits;
import dev.bootfit.internal.limits.profile.LaneProfile;
import dev.bootfit.internal.limits.profile.Profile;
import dev.bootfit.internal.model.problem.Block;
import dev.bootfit.internal.model.problem.Sample;
import dev.bootfit.internal.procedure.ErrorBars;
import dev.bootfit.internal.procedure.FittedData;
import dev.bootfit.internal.solve.lanes.LaneFits;
import dev.bootfit.internal.solve.refit.Centre;
import dev.bootfit.internal.solve.refit.Refitter;
import dev.bootfit.internal.solve.total.DefinedMethod;
import dev.bootfit.internal.solve.total.DesignFormulas;
import dev.bootfit.internal.solve.total.OwnErrors;
import dev.bootfit.result.Limits;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One method's fits of a block, seen one lane at a time. It serves one thread. */
final class LaneFit extends FittedData {
    private final Block block;
    private final Sample base;
    private final Refitter refitter;
    private final OwnErrors own;
    private final DesignFormulas.@Nullable Lanes formulas;
    private final @Nullable LaneProfile toTruth, toNull;
    private final @Nullable LaneFit sounder;
    private final Map<Integer, Profile> profiles = new HashMap<>();
    private @Nullable Examiner examiner;

    /* Of the block: a row for each quantity, or for each of the user's formulas. */
    private double[][] values = new double[0][], errors = values, ownErrors = values, atTruth = values, atNull = values;

    /* Of the present lane. */
    private int lane;
    private @Nullable Centre centre;
    private @Nullable Assessment assessment;
    private @Nullable Linearisation linearisation;
    private @Nullable RankLimits ranks;

    LaneFit(ErrorBars bars, Block block, boolean checked, FitsInLanes.Profiled profiled, @Nullable LaneFit sounder) {
        super(bars, checked);
        this.block = block;
        this.sounder = sounder;
        base = fitted.design().observed;
        own = bars.formulas;
        formulas = own.isEmpty() ? null : own.lanes(block.layout, block.varying);
        refitter = new Refitter(fitted, block.layout, block.varying, true);
        toTruth = profileAt(profiled.truths());
        toNull = toTruth == null ? null : profileAt(profiled.nulls());
    }

    private @Nullable LaneProfile profileAt(double[] values) {
        if (!fitted.method.hasCriterion() || Arrays.stream(values).allMatch(Double::isNaN)) return null;
        LaneProfile profile = new LaneProfile(fitted, block.layout, block.varying);
        profile.centre(Centre.of(fitted), values);
        return profile;
    }

    /** Whether Δχ² at the truth is known. */
    boolean isProfiled() {
        return toTruth != null;
    }

    @Override
    public double[][] reportedRoot() {
        return estimates().rootOf(lane);
    }

    void fit(int count) {
        values = refitter.fit(block, count);
        errors = refitter.errors(count);
        if (toTruth != null) atTruth = toTruth.of(block, estimates(), count);
        if (toNull != null) atNull = toNull.of(block, estimates(), count);
        if (formulas != null) ownErrors = formulas.run(block, estimates(), count);
        if (sounder != null) sounder.fit(count);
    }

    LaneFits estimates() {
        return refitter.estimates;
    }

    /** Returns whether the lane has a fit. */
    boolean moveTo(int index) {
        lane = index;
        centre = null;
        assessment = null;
        linearisation = null;
        ranks = null;
        if (sounder != null) sounder.moveTo(index);
        return isUsable(index);
    }

    int index() {
        return lane;
    }

    private boolean isUsable(int index) {
        return estimates().outcomes[index].usable;
    }

    /** Δχ² with the quantity held at its true value, for a block that was profiled. */
    double deltaAtTruth(int quantity) {
        return atTruth[quantity][lane];
    }

    double deltaAtNull(int quantity) {
        return atNull[quantity][lane];
    }

    @Override
    public double estimate(int quantity) {
        return values[quantity][lane];
    }

    @Override
    public double analyticError(int quantity) {
        return errors[quantity][lane];
    }

    @Override
    protected double formula(int place) {
        return OwnErrors.isUsable(ownErrors[place][lane]) ? ownErrors[place][lane] : Double.NaN;
    }

    @Override
    public double loss() {
        return estimates().loss[lane];
    }

    @Override
    public Centre centre() {
        if (centre == null) centre = refitter.replicate(block.sample(lane, base), values, lane);
        return centre;
    }

    @Override
    public Assessment assessment() {
        if (assessment == null) assessment = examiner().assess(centre());
        return assessment;
    }

    @Override
    public Linearisation linearisation() {
        if (linearisation == null)
            linearisation =
                    assessment != null ? assessment.linearisation : examiner().linearise(centre());
        return linearisation;
    }

    private Examiner examiner() {
        if (examiner == null) examiner = new Examiner(fitted);
        return examiner;
    }

    @Override
    public Limits profile(int quantity, double below, double above) {
        return profiles.computeIfAbsent(quantity, unused -> new Profile(fitted, quantity))
                .limits(centre(), error(quantity), below, above);
    }

    /** A study has one level, so the ranks serve every quantity. */
    @Override
    public Optional<RankLimits> ranks(double level) {
        if (ranks == null) ranks = super.ranks(level).orElse(null);
        return Optional.ofNullable(ranks);
    }

    @Override
    public @Nullable FittedData sounder() {
        return sounder != null && sounder.isUsable(lane) ? sounder : null;
    }

    /** Refuses a user's formula, for an estimate or an error, that is finite in none of the fits just made. */
    void checkFormulas(int count) {
        int[] usable = IntStream.range(0, count).filter(this::isUsable).toArray();
        if (usable.length == 0 && fitted.method instanceof DefinedMethod defined) defined.check(block.sample(0, base));
        for (double[] row : ownErrors) {
            if (usable.length == 0 || Arrays.stream(usable).anyMatch(index -> OwnErrors.isUsable(row[index]))) continue;
            moveTo(usable[0]);
            double[] unused = own.of(centre().sample, centre().parameters, loss());
        }
    }
}
