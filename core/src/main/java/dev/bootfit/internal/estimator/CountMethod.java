package dev.bootfit.internal.estimator;

import java.util.stream.IntStream;

import dev.bootfit.data.InputException;
import dev.bootfit.internal.graph.Derivatives;
import dev.bootfit.internal.graph.Node;
import dev.bootfit.internal.graph.Op;
import dev.bootfit.internal.noise.Uncertainties;
import dev.bootfit.internal.problem.Criterion;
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

/** Estimators for counts, whose variance is the curve's own value. Their replicates are Poisson draws. */
public final class CountMethod extends Method {
    public static final List<String> NAMES = List.of("poisson", "pearson", "neyman");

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
        Design design = given.with(noise(given, Arrays.stream(given.observed.y).map(y -> Math.max(1, y)).toArray()));
        return new CountMethod(name, new Problem(design, withOutside(design, criterion(name, design))), IntStream.range(0, measured).anyMatch(i -> given.stated.sx(i) + given.stated.sy(i) > 0));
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
            return new Criterion(scored.residual(), jacobian, null, true, design.curve.x(), null);
        }
        Node deviance =
                f.minus(y).plus(y.times(y.select(y, Node.ONE).over(f).log())).times(2);
        return new Criterion(scored.residual(), scored.jacobian(), deviance, true, design.curve.x(), null);
    }

    @Override
    public List<String> caveats() {
        List<String> caveats = new ArrayList<>();
        if (setsAsideStated)
            caveats.add(name + " takes the variances from the counts, and ignores the stated uncertainties");
        if (Arrays.stream(problem.design().observed.y, 0, problem.design().measured()).anyMatch(count -> count != Math.rint(count)))
            caveats.add("some y are not whole numbers; " + name + " is right only for raw counts");
        return caveats;
    }

    @Override
    public Uncertainties noise(FittedPoints points) {
        return noise(problem.design(), points.y); }

/** The noise of counts with these means. Outside measurements keep their own. */
public static Uncertainties noise(Design design, double[] means) { int measured = design.measured(); return noiseLike(IntStream.range(0, means.length).mapToDouble(i -> i < measured ? Math.sqrt(Math.max(0, means[i])) : design.stated.sy(i)).toArray()); }

private static Criterion withOutside(Design design, Criterion counts) { return design.outside().isConstant() ? counts : Criterion.select(design.outside(), Criterion.weighted(design, design.sy.reciprocal()), counts); }

    @Override
    public boolean drawsCounts() {
        return true;
    }

    /** A start from least squares may dip below zero among empty bins; one fitted to raised counts does not. */
    @Override
    public Minima fit(double[] start, SearchSettings settings) {
        Minima found = super.fit(start, settings);
        if (found.best().outcome != Outcome.UNDEFINED) return found;
        Sample data = problem.design().observed;
        int measured = problem.design().measured(); double mean = Arrays.stream(data.y, 0, measured).average().orElse(0);
        Design raised = problem.design()
                .with(new Sample(
                        data.x, IntStream.range(0, data.size()).mapToDouble(i -> i < measured ? data.y[i] + mean + 1 : data.y[i]).toArray(), null));
        return super.fit(WlsMethod.of(raised).fit(start, SearchSettings.USUAL).best().values, settings);
    }
}
