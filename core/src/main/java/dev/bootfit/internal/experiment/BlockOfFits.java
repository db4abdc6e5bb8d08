package dev.bootfit.internal.experiment;

import dev.bootfit.internal.check.Assessment;
import dev.bootfit.internal.check.Examiner;
import dev.bootfit.internal.likelihood.LaneProfile;
import dev.bootfit.internal.likelihood.Limits;
import dev.bootfit.internal.likelihood.Profile;
import dev.bootfit.internal.problem.Block;
import dev.bootfit.internal.problem.Sample;
import dev.bootfit.internal.refit.Centre;
import dev.bootfit.internal.refit.Refitter;
import dev.bootfit.internal.refit.SolvedProblem;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One method's fits of a block of repetitions, with what limits need of each. It serves one thread. */
final class BlockOfFits {
    final SolvedProblem fitted;
    final Refitter refitter;
    double[][] values = new double[0][];
    double[][] errors = values;

    /** Δχ² at the truth; no rows unless profiles were asked for and the method has them. */
    double[][] atTruth = values;

    /** The same at the null values. */
    double[][] atNull = values;

    private final Block block;
    private final @Nullable LaneProfile nullDeltas;
    private final Sample base;
    private final @Nullable LaneProfile deltas;
    private final Map<Integer, Profile> profiles = new HashMap<>();
    private @Nullable Examiner examiner;

    /* Of the lane last asked about. */
    private int lane = -1;
    private @Nullable Centre centre;
    private @Nullable Assessment assessment;

    BlockOfFits(StudyJob job, SolvedProblem fitted, Block block, boolean profiled) {
        this.fitted = fitted;
        this.block = block;
        base = job.truth.points;
        refitter = new Refitter(fitted, block.layout, block.varying, true);
        deltas = profiled && fitted.method.hasCriterion() ? new LaneProfile(fitted, block.layout, block.varying) : null;
        if (deltas != null && job.setup.trueModel != null) deltas.centre(Centre.of(fitted), job.trueValues);
        nullDeltas =
                deltas != null && job.columns.hasNulls() ? new LaneProfile(fitted, block.layout, block.varying) : null;
        if (nullDeltas != null) nullDeltas.centre(Centre.of(fitted), job.nullValues);
    }

    void fit(int count) {
        values = refitter.fit(block, count);
        errors = refitter.errors(count);
        if (deltas != null) atTruth = deltas.of(block, refitter.estimates, count);
        if (nullDeltas != null) atNull = nullDeltas.of(block, refitter.estimates, count);
        lane = -1;
    }

    boolean isUsable(int wanted) {
        return refitter.estimates.outcomes[wanted].usable;
    }

    boolean hasProfiles() {
        return deltas != null;
    }

    Centre centre(int wanted) {
        if (centre == null || lane != wanted) {
            lane = wanted;
            centre = Centre.of(block.sample(lane, base), values, refitter.estimates, lane);
            assessment = null;
        }
        return centre;
    }

    Assessment assessment(int wanted) {
        Centre own = centre(wanted);
        if (examiner == null) examiner = new Examiner(fitted);
        if (assessment == null) assessment = examiner.assess(own);
        return assessment;
    }

    Limits profile(int wanted, int quantity, double below, double above) {
        return profiles.computeIfAbsent(quantity, unused -> new Profile(fitted, quantity))
                .limits(centre(wanted), errors[quantity][wanted], below, above);
    }
}
