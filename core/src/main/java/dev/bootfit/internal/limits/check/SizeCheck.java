package dev.bootfit.internal.limits.check;

import dev.bootfit.internal.engine.random.Distributions;
import dev.bootfit.internal.limits.residual.Student;
import dev.bootfit.internal.model.noise.NoiseStep;
import dev.bootfit.internal.model.noise.NoiseTerm;
import dev.bootfit.internal.model.problem.Cures;
import dev.bootfit.result.Note;
import java.util.List;
import java.util.function.Supplier;

/** Whether the residuals are as large as the stated uncertainties say: χ², either way. Outside measurements must agree with the data too. */
final class SizeCheck {
    static final String NAME = "size";
    /** Too much scatter fails where the P of χ² that is printed with the fit is below 1 %. Too little does less harm, and must be clearer. */
    private static final double ALARM_ABOVE = 0.01, ALARM_BELOW = 0.004;

    private static final double CONFLICT_ALARM = 0.005;

    private SizeCheck() {}

    static Finding of(Inspection seen) {
        Finding own = ofPoints(seen);
        int dof = seen.fitted.dof - seen.model.dof;
        boolean rescaled = seen.fitted.rescaled;
        if (seen.fitted.design().measured() == seen.fitted.design().size()
                || dof < 1
                || (rescaled && seen.model.dof < 1)) return own;
        // The points' own scatter is the measure, so that a conflict cannot hide by inflating the scale of the errors.
        double tension =
                (seen.outsideSquares / seen.variance + seen.yieldedSquares / (rescaled ? seen.model.variance() : 1))
                        / dof;
        double p = Distributions.ratioTail(tension, dof, rescaled ? seen.model.dof : Double.POSITIVE_INFINITY);
        if (!(p < CONFLICT_ALARM)) return own;
        return Finding.failed(
                NAME,
                p,
                () -> Note.of(
                        "constraint-disagrees",
                        "the data and a constraint or common error disagree, by about "
                                + Finding.figure(Math.sqrt(tension)) + " standard deviations"),
                options -> "find out which is wrong, or drop the constraint",
                (influence, level) -> Reach.even(Student.factor(level, Double.POSITIVE_INFINITY)
                        * Math.sqrt(tension)
                        * influence.error(seen.variance)));
    }

    private static Finding ofPoints(Inspection seen) {
        if (seen.fitted.rescaled) return Finding.notMade(NAME, "the size of the noise is taken from the residuals");
        int dof = seen.model.dof;
        if (seen.estimates(NoiseTerm.SCATTER) && seen.centre.noise[NoiseStep.NAMED] > 0)
            return Finding.notMade(NAME, "the scatter is taken from the residuals");
        if (dof < 1) return Finding.notMade(NAME, "the curve passes through every point");
        double tail = Distributions.chiSquareTail(seen.tested.sumOfSquares, dof);
        double alarm = ALARM_ABOVE + ALARM_BELOW;
        double p = alarm * Math.min(tail / ALARM_ABOVE, (1 - tail) / ALARM_BELOW);
        double ratio = Math.sqrt(seen.model.variance());
        Supplier<String> note = () -> "the points scatter " + Finding.figure(ratio) + " times as much as "
                + (seen.fitted.method.likelihood().isDiscrete() ? "counts should" : "their uncertainties say");
        if (p >= alarm) return Finding.passed(NAME, p, note);
        return Finding.ofNoise(
                NAME,
                p,
                () -> Note.of("size", (tail < 0.5 ? "poor fit: " : "") + note.get()),
                options -> options.method().likelihood().isDiscrete()
                        ? List.of(
                                "check that y are raw counts, and refit with ",
                                Cures.SCALE_ERRORS,
                                " if their noise is only in proportion to that of counts")
                        : List.of(
                                "check the uncertainties, and refit with ",
                                Cures.SCALE_ERRORS,
                                " if they are right only in proportion",
                                options.noiseModel(NoiseTerm.SCATTER)
                                        .filter(unused -> tail < 0.5 && seen.sigma != null)
                                        .<Object>map(term ->
                                                List.of(", or with ", term, " if each point has a further error"))
                                        .orElse("")),
                null);
    }
}
