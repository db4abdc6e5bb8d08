package dev.bootfit.internal.solve.estimator;

import dev.bootfit.data.InputException;
import dev.bootfit.internal.engine.support.Doubles;
import dev.bootfit.internal.model.noise.Uncertainties;
import dev.bootfit.internal.model.problem.Design;
import dev.bootfit.internal.solve.careful.ErrorRule;
import dev.bootfit.internal.solve.line.LineFrame;
import dev.bootfit.internal.solve.line.LineJackknife;
import dev.bootfit.result.Note;
import dev.bootfit.result.Trait;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Deming's line: York's, with one ratio var(y error)/var(x error) for all points. */
public final class DemingMethod extends YorkMethod {
    private final double ratio;
    private final boolean setsAsideStated;

    private DemingMethod(LineFrame frame, double ratio, boolean absolute, boolean setsAsideStated) {
        super(
                "deming",
                frame,
                absolute,
                absolute ? Set.of(Trait.COMPARES_METHODS) : Set.of(Trait.COMPARES_METHODS, Trait.JACKKNIFE_ERRORS));
        this.ratio = ratio;
        this.setsAsideStated = setsAsideStated;
    }

    /**
     * A ratio of NaN is taken from the stated uncertainties, or as 1. Those give the size of the errors too if they are the
     * same at every point and agree with it; otherwise the jackknife does.
     */
    public static Method of(Design design, double givenRatio) {
        LineFrame.needLine(design, "deming");
        double xx = meanSquare(design.stated.sx);
        double yy = meanSquare(design.stated.sy);
        double statedRatio = xx > 0 && yy > 0 ? yy / xx : 1;
        double ratio = Double.isNaN(givenRatio) ? statedRatio : givenRatio;
        boolean sameEverywhere = design.sx.isConstant() && design.sy.isConstant() && design.rho.is(0);
        boolean agreeWithRatio = xx * yy == 0 || Math.abs(yy / xx / ratio - 1) < 1e-9;
        boolean absolute = xx + yy > 0 && sameEverywhere && agreeWithRatio;
        double statedVariance = yy > 0 ? yy : xx * ratio;
        double sy = absolute ? Math.sqrt(statedVariance) : 1;
        Design assumed = design.with(new Uncertainties(
                Doubles.constant(design.size(), sy / Math.sqrt(ratio)), Doubles.constant(design.size(), sy), null));
        LineFrame frame = LineFrame.of(assumed)
                .orElseThrow(() -> new InputException("deming needs a line whose slope is free; use york or ols"));
        return new DemingMethod(frame, ratio, absolute, !absolute && design.stated.any());
    }

    private static double meanSquare(double @Nullable [] values) {
        return values == null
                ? 0
                : Arrays.stream(values).map(v -> v * v).average().orElse(0);
    }

    @Override
    public double varianceRatio() {
        return ratio;
    }

    @Override
    public boolean noiseIsStated() {
        return absolute;
    }

    @Override
    public Optional<ErrorRule> errorRule() {
        return absolute ? Optional.empty() : Optional.of(new LineJackknife(frame));
    }

    @Override
    public List<Note> caveats() {
        return setsAsideStated
                ? List.of(
                        Note.of(
                                "ignores-uncertainties",
                                "deming takes one variance ratio for all points, and its errors from the jackknife; york would use each point's stated uncertainties"))
                : List.of();
    }
}
