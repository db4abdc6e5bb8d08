package dev.bootfit.internal.estimator;

import dev.bootfit.internal.graph.Derivatives;
import dev.bootfit.internal.graph.Node;
import dev.bootfit.internal.graph.Op;
import dev.bootfit.internal.noise.Uncertainties;
import dev.bootfit.internal.problem.Criterion;
import dev.bootfit.internal.problem.DerivedSigma;
import dev.bootfit.internal.problem.Design;
import dev.bootfit.internal.problem.FittedPoints;
import dev.bootfit.internal.problem.Problem;
import dev.bootfit.internal.problem.Requirements;
import dev.bootfit.internal.problem.Sample;
import dev.bootfit.internal.search.Minima;
import dev.bootfit.internal.search.SearchSettings;
import dev.bootfit.internal.solve.Outcome;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Estimators for counts, whose variance is the curve's own value. Their replicates are Poisson draws. */
public final class CountMethod extends Method {
    public static final List<String> NAMES = List.of("poisson", "pearson", "neyman");

    /** The stiffness of the wall. The curve sinks into it by about the reciprocal of this. */
    private static final double WALL = 1e6;

    /** With fewer counts in all, a replicate may have none, and then any curve falls to zero. */
    private static final double FEW = 12;

    private final boolean setsAsideStated;

    private CountMethod(String name, Problem problem, boolean setsAsideStated) {
        super(name, problem, true);
        this.setsAsideStated = setsAsideStated;
    }

    public static Method of(String name, Design given) {
        int measured = given.measured();
        Requirements.needEach(
                given,
                "y",
                i -> i >= measured || given.observed.y[i] >= 0,
                "a count cannot be negative; fit the raw counts, with the background in the model");
        // These weights serve only to find a start.
        Design design = given.with(noise(
                given, Arrays.stream(given.observed.y).map(y -> Math.max(1, y)).toArray()));
        return new CountMethod(
                name,
                new Problem(design, withOutside(design, criterion(name, design))),
                IntStream.range(0, measured).anyMatch(i -> given.stated.sx(i) + given.stated.sy(i) > 0)
                        && !DerivedSigma.isOfCounts(given));
    }

    private static Criterion criterion(String name, Design design) {
        Node f = design.curve.value;
        Node y = design.y;
        if (name.equals("neyman"))
            return Criterion.weighted(
                    design, Node.of(Op.MAX, y, Node.ONE).sqrt().reciprocal());
        Criterion scored = Criterion.weighted(design, f.sqrt().reciprocal());
        if (name.equals("pearson")) {
            List<Node> jacobian = Derivatives.gradient(scored.residual().negate(), design.curve.parameters);
            return walled(design, new Criterion(scored.residual(), jacobian, null, true, design.curve.x(), null), 0.5);
        }
        Node deviance =
                f.minus(y).plus(y.times(y.select(y, Node.ONE).over(f).log())).times(2);
        return walled(
                design, new Criterion(scored.residual(), scored.jacobian(), deviance, true, design.curve.x(), null), 1);
    }

    /**
     * An empty bin adds {@code 2·share·f} to the loss, which pulls the curve down until it would be negative, and there the best fit may lie. A steep
     * wall below zero stands in for that edge, so that the solvers can rest on it and move along it.
     */
    private static Criterion walled(Design design, Criterion plain, double share) {
        Node f = design.curve.value;
        if (keepsItsSign(f, design) && Arrays.stream(design.observed.y).sum() >= FEW) return plain;
        double root = Math.sqrt(WALL);
        Node depth = Node.of(Op.MIN, f, Node.ZERO);
        Criterion wall = new Criterion(
                depth.times(WALL).plus(1).times(-1 / root),
                design.curve.gradient.stream().map(d -> d.times(share * root)).toList(),
                f.times(2).plus(depth.squared().times(WALL)).times(share),
                true,
                design.curve.x(),
                null);
        return Criterion.select(design.y.select(Node.ZERO, Node.of(1 / WALL).minus(f)), wall, plain);
    }

    /** Whether a curve is a product of exponentials and of factors that are the same at every point, and so cannot touch zero at some points only. */
    private static boolean keepsItsSign(Node f, Design design) {
        if (f.op() == Op.EXP || !f.dependsOn(design.curve.predictors)) return true;
        return (f.op() == Op.MUL || f.op() == Op.DIV)
                && f.args().stream().allMatch(factor -> keepsItsSign(factor, design));
    }

    @Override
    public List<String> caveats() {
        List<String> caveats = new ArrayList<>();
        if (setsAsideStated)
            caveats.add(name + " takes the variances from the counts, and ignores the stated uncertainties");
        if (Arrays.stream(problem.design().observed.y, 0, problem.design().measured())
                .anyMatch(count -> count != Math.rint(count)))
            caveats.add("some y are not whole numbers; " + name + " is right only for raw counts");
        return caveats;
    }

    @Override
    public Uncertainties noise(FittedPoints points) {
        return noise(problem.design(), points.y);
    }

    /** The noise of counts with these means. Outside measurements keep their own. */
    public static Uncertainties noise(Design design, double[] means) {
        int measured = design.measured();
        return noiseLike(IntStream.range(0, means.length)
                .mapToDouble(i -> i < measured ? Math.sqrt(Math.max(0, means[i])) : design.stated.sy(i))
                .toArray());
    }

    private static Criterion withOutside(Design design, Criterion counts) {
        return design.outside().isConstant()
                ? counts
                : Criterion.select(design.outside(), Criterion.weighted(design, design.sy.reciprocal()), counts);
    }

    @Override
    public boolean drawsCounts() {
        return true;
    }

    /** A start from least squares may dip below zero among empty bins; one fitted to raised counts does not. */
    @Override
    public Minima fit(double[] start, SearchSettings settings) {
        Minima found = super.fit(start, settings);
        if (found.best().outcome != Outcome.UNDEFINED) return noteEdge(found);
        Sample data = problem.design().observed;
        int measured = problem.design().measured();
        double mean = Arrays.stream(data.y, 0, measured).average().orElse(0);
        Design raised = problem.design()
                .with(new Sample(
                        data.x,
                        IntStream.range(0, data.size())
                                .mapToDouble(i -> i < measured ? data.y[i] + mean + 1 : data.y[i])
                                .toArray(),
                        null));
        return noteEdge(
                super.fit(WlsMethod.of(raised).fit(start, SearchSettings.USUAL).best().values, settings));
    }

    private Minima noteEdge(Minima found) {
        Design design = problem.design();
        if (!found.best().outcome.usable) return found;
        boolean touches = Arrays.stream(design.curveAt(design.observed.x, found.best().values), 0, design.measured())
                .anyMatch(mean -> mean < 0);
        return touches
                ? found.withNote(
                        "the curve touches zero at an empty bin, below which counts cannot go; standard errors say little at that edge, so use the profile limits")
                : found;
    }
}
