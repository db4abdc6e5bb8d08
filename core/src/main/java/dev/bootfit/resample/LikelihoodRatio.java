package dev.bootfit.resample;

import dev.bootfit.data.InputException;
import dev.bootfit.fit.Fit;
import dev.bootfit.internal.engine.run.Job;
import dev.bootfit.internal.engine.run.Runner;
import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.engine.summary.Quantiles;
import dev.bootfit.internal.engine.support.Backing;
import dev.bootfit.internal.model.problem.Sample;
import dev.bootfit.internal.procedure.SingleFit;
import dev.bootfit.internal.simulate.replicate.FitEngine;
import dev.bootfit.internal.simulate.scheme.Scheme;
import dev.bootfit.internal.solve.careful.Solution;
import dev.bootfit.internal.solve.refit.Refitter;
import dev.bootfit.internal.solve.refit.SolvedProblem;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.special.Beta;
import org.hipparchus.special.Gamma;

/**
 * A likelihood-ratio test of a model against a larger one that contains it, simulated under the smaller.
 *
 * @param statistic the fall in χ²; where σ is estimated, n·log of the ratio of the two
 * @param regular false if the larger model has a parameter that means nothing under the smaller, such as the place of a
 *     peak of no height. Replicates do not search for it anew, so the P-value is then too small
 */
public record LikelihoodRatio(double statistic, double pValue, double mcse, boolean regular) {
    /** Empty unless the larger model can be the smaller one's fitted curve. Both must be fits of the same data by one kind of estimator. */
    public static Optional<LikelihoodRatio> of(
            Fit smaller, Fit larger, long replicates, long seed, Execution execution) {
        SolvedProblem small = SingleFit.of(smaller).fitted;
        SolvedProblem large = SingleFit.of(larger).fitted;
        if (!Arrays.equals(small.design().observed.y, large.design().observed.y) || small.rescaled != large.rescaled)
            throw new InputException("models can be compared only on the same data and uncertainties");
        if (!areComparable(small, large)) return Optional.empty();
        Sample data = small.design().observed;
        Solution inside = large.method
                .solver()
                .solve(
                        new Sample(data.x, small.design().curveAt(data.x, small.solution.values), null),
                        large.solution.values);
        if (!(inside.loss <= 1e-6 * small.variance) || !Arrays.equals(data.x, large.design().observed.x))
            return Optional.empty();
        boolean regular = inside.outcome.usable
                && IntStream.range(0, inside.values.length)
                        .allMatch(j -> inside.curvature.error(j) < 1e3 * large.solution.curvature.error(j));
        Layout layout = Layout.of(data.size());
        Job job = Job.of(1, layout.lanes(), () -> {
            FitEngine engine = new FitEngine(small, Scheme.named("parametric"), false);
            Refitter other = new Refitter(large, layout, engine.block.varying, false);
            if (regular) other.centre(data, inside.values);
            return (first, count, out, at) -> {
                engine.run(seed, first, count);
                other.fit(engine.block, count);
                for (int lane = 0; lane < count; lane++)
                    out.columns[0][at + lane] =
                            statistic(small, engine.refitter.estimates.loss[lane], other.estimates.loss[lane]);
            };
        });
        double observed = statistic(small, small.solution.loss, large.solution.loss);
        double[] tail = Quantiles.tailShare(
                Backing.of(execution, Runner.class)
                        .summarise(job, Runner.checkedCount(replicates))
                        .ranks(0),
                observed);
        return Optional.of(new LikelihoodRatio(observed, tail[0], tail[1], regular));
    }

    /**
     * The P-value by theory, for a smaller model that the larger one is known to contain: from the χ² distribution or, where σ is
     * estimated, by the F test of the extra sum of squares. NaN unless both fits minimise one criterion.
     */
    public static double pValueByTheory(Fit smaller, Fit larger) {
        SolvedProblem small = SingleFit.of(smaller).fitted;
        SolvedProblem large = SingleFit.of(larger).fitted;
        int extra = small.dof - large.dof;
        if (!areComparable(small, large)) return Double.NaN;
        double gain = Math.max(0, small.solution.loss - large.solution.loss);
        return large.rescaled
                ? Beta.regularizedBeta(large.solution.loss / (large.solution.loss + gain), large.dof / 2.0, extra / 2.0)
                : Gamma.regularizedGammaQ(extra / 2.0, gain / 2);
    }

    private static boolean areComparable(SolvedProblem small, SolvedProblem large) {
        return large.dof < small.dof
                && Stream.of(small, large)
                        .allMatch(f -> f.solution.outcome.usable
                                && f.method.hasCriterion()
                                && !f.method.estimatesNoise()
                                && f.method.problem.criterion().descends());
    }

    private static double statistic(SolvedProblem small, double smallLoss, double largeLoss) {
        return Math.max(
                0,
                small.rescaled ? small.design().size() * StrictMath.log(smallLoss / largeLoss) : smallLoss - largeLoss);
    }
}
