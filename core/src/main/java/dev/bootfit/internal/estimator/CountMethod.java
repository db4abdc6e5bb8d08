package dev.bootfit.internal.estimator;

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
        if (given.isExtended())
            throw new InputException(name + " cannot yet be combined with constraints or correlated errors; use wls");
        Requirements.needEach(
                given,
                "y",
                i -> given.observed.y[i] >= 0,
                "a count cannot be negative; fit the raw counts, with the background in the model");
        // These weights serve only to find a start.
        Design design = given.with(new Uncertainties(
                null,
                Arrays.stream(given.observed.y)
                        .map(y -> Math.sqrt(Math.max(1, y)))
                        .toArray(),
                null));
        return new CountMethod(name, new Problem(design, criterion(name, design)), given.stated.any());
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
        if (Arrays.stream(problem.design().observed.y).anyMatch(count -> count != Math.rint(count)))
            caveats.add("some y are not whole numbers; " + name + " is right only for raw counts");
        return caveats;
    }

    @Override
    public Uncertainties noise(FittedPoints points) {
        return noiseLike(Arrays.stream(points.y)
                .map(mean -> Math.sqrt(Math.max(0, mean)))
                .toArray());
    }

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
        double mean = Arrays.stream(data.y).average().orElse(0);
        Design raised = problem.design()
                .with(new Sample(
                        data.x, Arrays.stream(data.y).map(y -> y + mean + 1).toArray(), null));
        return super.fit(WlsMethod.of(raised).fit(start, SearchSettings.USUAL).best().values, settings);
    }
}
