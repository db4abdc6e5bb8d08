package dev.bootfit.internal.estimator;

import dev.bootfit.data.InputException;
import dev.bootfit.internal.graph.Derivatives;
import dev.bootfit.internal.graph.Node;
import dev.bootfit.internal.graph.Op;
import dev.bootfit.internal.noise.Uncertainties;
import dev.bootfit.internal.problem.Criterion;
import dev.bootfit.internal.problem.Design;
import dev.bootfit.internal.problem.Problem;
import dev.bootfit.internal.problem.Sample;
import dev.bootfit.internal.solve.Outcome;
import dev.bootfit.internal.solve.Solution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Estimators for counts, whose variance is the curve's own value. Their replicates are Poisson draws. */
public final class CountMethod extends Method {
    public static final List<String> NAMES = List.of("poisson", "pearson", "neyman");

    private CountMethod(String name, Design design, Criterion criterion) {
        super(name, new Problem(design, criterion), true);
        withNoiseLike(points -> Arrays.stream(points.y)
                .map(mean -> Math.sqrt(Math.max(0, mean)))
                .toArray());
    }

    public static Method of(String name, Design given) {
        if (given.isExtended())
            throw new InputException(name + " cannot yet be combined with constraints or correlated errors; use wls");
        Methods.needEach(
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
        Node f = design.curve.value;
        Node y = design.y;
        Criterion scored = Criterion.weighted(design, f.sqrt().reciprocal());
        Method method = new CountMethod(
                name,
                design,
                switch (name) {
                    case "neyman" ->
                        Criterion.weighted(
                                design, Node.of(Op.MAX, y, Node.ONE).sqrt().reciprocal());
                    case "pearson" ->
                        new Criterion(
                                scored.residual(),
                                Derivatives.gradient(scored.residual().negate(), design.curve.parameters),
                                null,
                                true,
                                design.curve.x(),
                                null);
                    default ->
                        new Criterion(
                                scored.residual(),
                                scored.jacobian(),
                                f.minus(y)
                                        .plus(y.times(
                                                y.select(y, Node.ONE).over(f).log()))
                                        .times(2),
                                true,
                                design.curve.x(),
                                null);
                });
        if (given.stated.any())
            method.caveats.add(name + " takes the variances from the counts, and ignores the stated uncertainties");
        if (Arrays.stream(given.observed.y).anyMatch(count -> count != Math.rint(count)))
            method.caveats.add("some y are not whole numbers; " + name + " is right only for raw counts");
        return method;
    }

    @Override
    public boolean drawsCounts() {
        return true;
    }

    /** A start from least squares may dip below zero among empty bins; one fitted to raised counts does not. */
    @Override
    public Solution fit(double[] start, List<String> notes) {
        Solution found = super.fit(start, notes);
        if (found.outcome != Outcome.UNDEFINED) return found;
        Sample data = problem.design().observed;
        double mean = Arrays.stream(data.y).average().orElse(0);
        Design raised = problem.design()
                .with(new Sample(
                        data.x, Arrays.stream(data.y).map(y -> y + mean + 1).toArray(), null));
        return super.fit(Methods.wls(raised).fit(start, new ArrayList<>()).values, notes);
    }
}
