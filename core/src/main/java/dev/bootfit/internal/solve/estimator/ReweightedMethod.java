package dev.bootfit.internal.solve.estimator;

import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.model.problem.Block;
import dev.bootfit.internal.model.problem.Criterion;
import dev.bootfit.internal.model.problem.Problem;
import dev.bootfit.internal.solve.careful.Solution;
import dev.bootfit.internal.solve.freeze.Freezer;
import dev.bootfit.internal.solve.freeze.WeightFreezer;
import java.util.Optional;

/** Least squares whose weights move with the parameters, and are found again until they settle. Profiles hold them at each data set's own fit. */
class ReweightedMethod extends Method {
    private final Problem unweighted;
    private final Node weight;

    /** The residuals of {@code unweighted} are multiplied by {@code scale}. */
    ReweightedMethod(String name, Problem unweighted, Node scale, boolean absolute) {
        super(name, new Problem(unweighted.design(), scaled(unweighted.criterion(), scale)), absolute);
        this.unweighted = unweighted;
        weight = scale.squared();
    }

    private static Criterion scaled(Criterion plain, Node scale) {
        return new Criterion(
                plain.residual().times(scale),
                plain.jacobian().stream().map(d -> d.times(scale)).toList(),
                null,
                false,
                plain.fittedX(),
                null);
    }

    @Override
    public Problem profiled(Solution solution) {
        return unweighted;
    }

    @Override
    public Optional<Freezer> freezer(Layout layout, Block.Varying varying) {
        return Optional.of(new WeightFreezer(problem.design(), weight, layout, varying));
    }
}
