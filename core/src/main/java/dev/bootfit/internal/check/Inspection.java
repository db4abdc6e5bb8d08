package dev.bootfit.internal.check;

import dev.bootfit.internal.noise.NoiseTerm;
import dev.bootfit.internal.refit.Centre;
import dev.bootfit.internal.refit.SolvedProblem;
import dev.bootfit.internal.residual.CountScores;
import dev.bootfit.internal.residual.Influence;
import dev.bootfit.internal.residual.Linearised;
import dev.bootfit.internal.residual.Sandwich;
import dev.bootfit.internal.residual.Series;
import dev.bootfit.internal.residual.Student;
import dev.bootfit.internal.support.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** One fitted data set as the checks see it. Its residuals are independent and of one size if the noise is as assumed. */
final class Inspection {
    /** A sandwich that rests on one or two points would give limits many times too wide for a remedy. */
    private static final double LEAST_DOF = 4;

    final SolvedProblem fitted;
    final Centre centre;
    final Linearised model;

    /** The same, with residuals that should also be normal. */
    final Linearised tested;

    /** The variance of a normalised residual that the usual limits take. */
    final double variance;

    /** The curve at each point; the logarithm of its size, less the mean; and the point's place along x, from −1 to 1. */
    final double[] levels;

    final double[] logLevels;
    final double[] places;

    /** With several predictors, the places above are along the fit, and these are along each predictor. */
    final List<double[]> otherPlaces;

    /** The squares that the fit would lose without its outside measurements: their own, and those of the points. */
    double outsideSquares;

    double yieldedSquares;

    final int[] sets;
    final Series file;
    final Series alongX;

    Inspection(
            Examiner examiner,
            Centre centre,
            Linearised model,
            double variance,
            double[] levels,
            double[] logLevels,
            Series alongX,
            double[] places) {
        this.fitted = examiner.fitted;
        this.sets = examiner.sets;
        this.otherPlaces = examiner.otherPlaces;
        this.file = examiner.file;
        this.centre = centre;
        this.model = model;
        this.variance = variance;
        this.levels = levels;
        this.logLevels = logLevels;
        this.alongX = alongX;
        this.places = places;
        tested = fitted.method.drawsCounts() ? model.with(CountScores.of(centre.sample.y, levels)) : model;
    }

    boolean estimates(NoiseTerm term) {
        return fitted.design().noise.has(term);
    }

    int setCount() {
        return sets[sets.length - 1] + 1;
    }

    /** Whether the curve's size changes by more than a few per cent. */
    boolean levelVaries() {
        return Doubles.dot(logLevels, logLevels) > 1e-4 * logLevels.length;
    }

    /** Student's limits from the scatter that the residuals show. */
    double scaledHalfWidth(Influence influence, double level) {
        return Student.factor(level, model.dof) * influence.error(model.variance());
    }

    double sandwichHalfWidth(Influence influence, double level) {
        Sandwich sandwich = Sandwich.of(model, influence, null, model.variance());
        return Student.factor(level, Math.max(LEAST_DOF, sandwich.dof())) * sandwich.error();
    }

    /** The option that estimates a term of the noise, and those that the fit estimates already. */
    String optionWith(NoiseTerm term) {
        return Arrays.stream(NoiseTerm.values())
                .filter(other -> other == term || estimates(other))
                .map(NoiseTerm::toString)
                .collect(Collectors.joining(",", "--noise-model ", ""));
    }
}
