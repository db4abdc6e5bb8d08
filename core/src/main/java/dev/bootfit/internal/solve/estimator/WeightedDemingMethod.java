package dev.bootfit.internal.solve.estimator;

import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.support.Doubles;
import dev.bootfit.internal.model.noise.Uncertainties;
import dev.bootfit.internal.model.problem.BothErrors;
import dev.bootfit.internal.model.problem.Criterion;
import dev.bootfit.internal.model.problem.Design;
import dev.bootfit.internal.model.problem.FittedPoints;
import dev.bootfit.internal.model.problem.Problem;
import dev.bootfit.internal.model.problem.Requirements;
import dev.bootfit.internal.model.problem.Sample;
import dev.bootfit.internal.solve.careful.Solution;
import dev.bootfit.internal.solve.line.LineFrame;
import dev.bootfit.internal.solve.search.Minima;
import dev.bootfit.internal.solve.search.SearchSettings;
import dev.bootfit.result.Note;
import dev.bootfit.result.Trait;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Linnet's (1990) weighted Deming line, for errors that are a share of the value. Each point's errors are in proportion to its level,
 * (λ·x + y)/(λ + 1) at its place on the line, with λ = var(y error)/var(x error).
 */
public final class WeightedDemingMethod extends ReweightedMethod {
    private final double ratio;
    private final Method plain;
    private final boolean setsAsideStated;

    private WeightedDemingMethod(Method plain, Problem unweighted, Node level, boolean setsAsideStated) {
        super("weighted-deming", unweighted, level.reciprocal(), false);
        this.plain = plain;
        this.ratio = plain.varianceRatio();
        this.setsAsideStated = setsAsideStated;
    }

    /** A ratio of NaN is taken from the stated uncertainties, or as 1. */
    public static Method of(Design given, double givenRatio) {
        LineFrame.needLine(given, "weighted-deming");
        Requirements.needEach(
                given,
                "y",
                i -> given.observed.x[i] + given.observed.y[i] > 0,
                "weighted-deming takes the errors as a share of the value, which must be positive; remove the row, or use deming");
        Method plain = DemingMethod.of(given, givenRatio);
        double ratio = plain.varianceRatio();
        Design design = given.with(new Uncertainties(
                Doubles.constant(given.size(), 1 / Math.sqrt(ratio)), Doubles.constant(given.size(), 1), null));
        Criterion criterion = BothErrors.line(design);
        Node x = criterion.fittedX();
        Node level = x.times(ratio)
                .plus(design.curve.value.substitute(Map.of(design.curve.x(), x)))
                .times(1 / (ratio + 1))
                .abs();
        return new WeightedDemingMethod(plain, new Problem(design, criterion), level, given.stated.any());
    }

    /** The unweighted line may pass far from the lowest points, so the first weights are from the observed levels. */
    @Override
    public Minima fit(double[] start, SearchSettings settings) {
        Sample data = problem.design().observed;
        double[] weights = new double[data.size()];
        Arrays.setAll(weights, i -> 1 / ((data.x[i] + data.y[i]) * (data.x[i] + data.y[i])));
        Solution first = plain.solver().solve(new Sample(data.x, data.y, weights), start);
        return Minima.of(first.outcome.usable ? solver().solve(data, first.values) : first);
    }

    @Override
    public double varianceRatio() {
        return ratio;
    }

    @Override
    public boolean noiseIsStated() {
        return false;
    }

    @Override
    public Uncertainties noise(FittedPoints points) {
        double[] levels = IntStream.range(0, points.x.length)
                .mapToDouble(i -> Math.abs(ratio * points.x[i] + points.y[i]) / (ratio + 1))
                .toArray();
        return new Uncertainties(
                Arrays.stream(levels).map(level -> level / Math.sqrt(ratio)).toArray(), levels, null);
    }

    @Override
    public List<Note> caveats() {
        return setsAsideStated
                ? List.of(
                        Note.of(
                                "ignores-uncertainties",
                                "weighted-deming takes only a variance ratio from the stated uncertainties; york would use each point's own"))
                : List.of();
    }

    /** Its design holds only the ratio of the errors, and not their size at each point. */
    @Override
    public boolean propagates() {
        return false;
    }

    @Override
    public Set<Trait> traits() {
        return Set.of(Trait.COMPARES_METHODS);
    }
}
