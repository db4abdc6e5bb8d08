package dev.bootfit.internal.estimator;

import dev.bootfit.data.DataException;
import dev.bootfit.data.InputException;
import dev.bootfit.internal.graph.Derivatives;
import dev.bootfit.internal.graph.Node;
import dev.bootfit.internal.line.LineFrame;
import dev.bootfit.internal.noise.Uncertainties;
import dev.bootfit.internal.problem.BothErrors;
import dev.bootfit.internal.problem.Criterion;
import dev.bootfit.internal.problem.Design;
import dev.bootfit.internal.problem.Problem;
import dev.bootfit.internal.solve.Solution;
import java.util.Arrays;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Binds each least-squares estimator to a design, and refuses designs that it cannot serve. */
public final class Methods {
    private Methods() {}

    public static Method auto(Design design) {
        if (design.stated.sx == null) return design.stated.any() ? wls(design) : ols(design);
        return LineFrame.isStraight(design.curve) ? york(design) : odr(design);
    }

    public static Method ols(Design design) {
        return weighted("ols", design, Node.ONE, false).ignoring(design.stated.any(), "the stated uncertainties");
    }

    public static Method wls(Design design) {
        needSigmaY(design, "wls");
        return weighted("wls", design, design.sy.reciprocal(), true)
                .ignoring(design.stated.sx != null, "the uncertainties in x");
    }

    public static Method summedVariance(Design design) {
        needUncertainties(design, "summed-variance");
        return weighted(
                "summed-variance",
                design,
                design.sx.squared().plus(design.sy.squared()).sqrt().reciprocal(),
                true);
    }

    public static Method effectiveVariance(Design design) {
        needUncertainties(design, "effective-variance");
        Node scale = BothErrors.variance(design, design.curve.slope()).sqrt().reciprocal();
        return new Method("effective-variance", new Problem(design, Criterion.weighted(design, scale)), true) {
            @Override
            public Problem profiled(Solution solution) {
                return new Problem(design, Criterion.weighted(design, design.curve.at(scale, solution.values)));
            }
        };
    }

    public static Method york(Design design) {
        needLine(design, "york");
        needUncertainties(design, "york");
        return line("york", design);
    }

    public static Method odr(Design design) {
        needUncertainties(design, "odr");
        return LineFrame.isStraight(design.curve)
                ? line("odr", design)
                : new Method("odr", new Problem(design, BothErrors.curve(design)), true);
    }

    private static Method line(String name, Design design) {
        return LineFrame.of(design)
                .<Method>map(frame -> new YorkMethod(name, frame, false))
                .orElseGet(() -> new Method(name, new Problem(design, BothErrors.line(design)), true));
    }

    /**
     * The ratio is var(y error)/var(x error); NaN takes it from the stated uncertainties, or as 1. Those give the size
     * of the errors too if they are the same at every point and agree with it; otherwise the jackknife does.
     */
    public static Method deming(Design design, double givenRatio) {
        needLine(design, "deming");
        double xx = meanSquare(design.stated.sx);
        double yy = meanSquare(design.stated.sy);
        double ratio = !Double.isNaN(givenRatio) ? givenRatio : xx > 0 && yy > 0 ? yy / xx : 1;
        boolean usable = xx + yy > 0
                && design.sx.isConstant()
                && design.sy.isConstant()
                && design.rho.is(0)
                && (xx * yy == 0 || Math.abs(yy / xx / ratio - 1) < 1e-9);
        double sy = Math.sqrt(!usable ? 1 : yy > 0 ? yy : xx * ratio);
        Design assumed = design.with(new Uncertainties(
                Uncertainties.constant(design.size(), sy / Math.sqrt(ratio)),
                Uncertainties.constant(design.size(), sy),
                null));
        LineFrame frame = LineFrame.of(assumed)
                .orElseThrow(() -> new InputException("deming needs a line whose slope is free; use york or ols"));
        Method method = new YorkMethod("deming", frame, !usable);
        method.varianceRatio = ratio;
        if (!usable && design.stated.any())
            method.caveats.add(
                    "deming takes one variance ratio for all points, and its errors from the jackknife; york would use each point's stated uncertainties");
        return method;
    }

    /** The weighted mean of y/x, each quotient's variance being taken at its own value. */
    public static Method quotientMean(Design design) {
        if (LineFrame.of(design)
                .filter(frame -> frame.pivoted && frame.x0 == 0 && frame.y0 == 0)
                .isEmpty()) {
            throw new InputException(
                    "quotient-mean needs the model y = k*x; use the model ratio, or another estimator");
        }
        needEach(design, "x", i -> design.observed.x[i] != 0, "y/x is undefined at x = 0; remove the row, or use york");
        Node x = design.curve.x();
        if (!design.stated.any())
            return weighted("quotient-mean", design, x.reciprocal(), false).withNoiseLike(points -> points.x);
        needUncertainties(design, "quotient-mean");
        return weighted(
                "quotient-mean",
                design,
                BothErrors.variance(design, design.y.over(x)).sqrt().reciprocal(),
                true);
    }

    /** Least squares of log y, whose uncertainty is sy/y. The covariance comes back to the parameters to first order. */
    public static Method logLinear(Design design) {
        needEach(
                design,
                "y",
                i -> design.observed.y[i] > 0,
                "log-linear needs a positive y; remove the row, or fit directly with wls or ols");
        boolean stated = design.stated.any();
        if (stated) needSigmaY(design, "log-linear");
        Node logarithm = design.curve.value.log();
        Criterion criterion = Criterion.of(
                design,
                design.y.log().minus(logarithm),
                Derivatives.gradient(logarithm, design.curve.parameters),
                stated ? design.y.over(design.sy) : Node.ONE);
        Method method = new Method("log-linear", new Problem(design, criterion), stated)
                .ignoring(design.stated.sx != null, "the uncertainties in x");
        return stated ? method : method.withNoiseLike(points -> points.y);
    }

    private static Method weighted(String name, Design design, Node scale, boolean absolute) {
        return new Method(name, new Problem(design, Criterion.weighted(design, scale)), absolute);
    }

    private static double meanSquare(double @Nullable [] values) {
        return values == null
                ? 0
                : Arrays.stream(values).map(v -> v * v).average().orElse(0);
    }

    static void needLine(Design design, String estimator) {
        if (!LineFrame.isStraight(design.curve))
            throw new InputException(
                    estimator + " fits straight lines only; for this model use odr or another estimator");
    }

    public static void needSigmaY(Design design, String estimator) {
        if (design.stated.sy == null)
            throw new InputException(estimator + " needs uncertainties in y; give sy, or use ols");
        needEach(
                design,
                "sy",
                i -> design.stated.sy(i) > 0,
                "the uncertainty is 0, which would give this point infinite weight; give a positive one or remove the row");
    }

    private static void needUncertainties(Design design, String estimator) {
        if (!design.stated.any())
            throw new InputException(estimator + " needs uncertainties; give sx and sy, or use ols or deming");
        needEach(
                design,
                design.stated.sy == null ? "sx" : "sy",
                i -> design.stated.sx(i) + design.stated.sy(i) > 0,
                "the uncertainty is 0 in both x and y; give a positive one in at least one, or remove the row");
    }

    static void needEach(Design design, String column, IntPredicate isFine, String problem) {
        for (int i = 0; i < design.size(); i++) if (!isFine.test(i)) throw new DataException(column, i, problem);
    }
}
