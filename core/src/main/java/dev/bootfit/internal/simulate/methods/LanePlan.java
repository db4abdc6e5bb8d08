package dev.bootfit.internal.simulate.methods;

import dev.bootfit.internal.engine.graph.Derivatives;
import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.engine.support.Backing;
import dev.bootfit.internal.model.binding.ModelSpec;
import dev.bootfit.internal.model.problem.Block;
import dev.bootfit.internal.model.problem.Design;
import dev.bootfit.internal.procedure.ErrorBars;
import dev.bootfit.internal.procedure.SingleFit;
import dev.bootfit.internal.simulate.generate.Recipe;
import dev.bootfit.internal.simulate.generate.Tables;
import dev.bootfit.internal.solve.careful.Solution;
import dev.bootfit.internal.solve.estimator.Method;
import dev.bootfit.internal.solve.refit.SolvedProblem;
import dev.bootfit.resample.IntervalKind;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * How a method's fits of generated tables run in lanes: the fit that all start from, and the columns that differ between them. Immutable.
 *
 * @param sounder the method whose limits are recommended where those of this one are biased; null if there is none, or they are not wanted
 * @param positive the column of uncertainties, if each repetition has its own; lanes would not notice one that a fit refuses
 */
record LanePlan(
        ErrorBars bars,
        @Nullable SolvedProblem sounder,
        ColumnRoles roles,
        Block.Varying varying,
        @Nullable String positive) {
    /** Empty where lanes could not give what a single fit does. */
    static Optional<LanePlan> of(BoundFit method, ColumnRoles plain, Function<ColumnRoles, SingleFit> pilot) {
        Recipe recipe = method.recipe;
        Predicate<String> varies = column -> column != null && !recipe.fixed.containsKey(column);
        if (varies.test(plain.stated.get("sx"))
                || varies.test(plain.stated.get("rho"))
                || varies.test(plain.stated.get("cluster"))
                || Backing.of(plain.model, ModelSpec.class).transformsResponse()) return Optional.empty();
        boolean sigmaVaries = varies.test(plain.stated.get("sy"));
        ColumnRoles roles = method.roles(sigmaVaries);
        boolean othersVary =
                sigmaVaries || roles.predictors.values().stream().skip(1).anyMatch(varies);
        boolean xVaries = othersVary || roles.predictors.values().stream().anyMatch(varies);
        // The model is this plan's own copy, and has met no data yet.
        Backing.of(roles.model, ModelSpec.class).xVaries = xVaries;
        Backing.of(roles.model, ModelSpec.class).othersVary = othersVary;
        SingleFit first = pilot.apply(roles);
        boolean recommends = method.kinds().contains(IntervalKind.RECOMMENDED);
        if (!suits(first.fitted, xVaries, othersVary) || (othersVary && recommends)) return Optional.empty();
        SolvedProblem centre = isLinear(first.fitted) ? first.fitted : atTruth(first.fitted, method);
        if (centre == null) return Optional.empty();
        SingleFit sounder = recommends && first.checked ? first.sounder() : null;
        // A column of uncertainties that seems to follow one data set's y says nothing of the others.
        if (sounder != null && plain.stated.containsKey("sy") && !first.fitted.method.isShortcut())
            return Optional.empty();
        return Optional.of(new LanePlan(
                new ErrorBars(centre, method.estimator),
                sounder == null ? null : sounder.fitted,
                roles,
                new Block.Varying(xVaries, true, false, othersVary ? roles.predictors.size() - 1 : 0),
                sigmaVaries ? plain.stated.get("sy") : null));
    }

    private static boolean suits(SolvedProblem fitted, boolean xVaries, boolean othersVary) {
        Method method = fitted.method;
        Design design = fitted.design();
        boolean freezes =
                method.freezer(Layout.along(design.size()), Block.Varying.COUNT).isPresent();
        if (!fitted.solution.outcome.usable
                || design.isExtended()
                || (xVaries && method.estimatesNoise())
                || (design.noise.usesFit() && !freezes)) return false;
        boolean plainLoss = method.weights() == Method.Weights.EQUAL
                || method.weights() == Method.Weights.STATED
                || method.likelihood().isDiscrete();
        return !othersVary || (plainLoss && !freezes && design.stated.sx == null && !design.curve.isKinked);
    }

    /** Such a fit has one minimum, so it does not matter where it starts. */
    private static boolean isLinear(SolvedProblem fitted) {
        return Derivatives.isLinear(fitted.curve().value, fitted.curve().parameters);
    }

    /** The same fit, moved to whatever true values its parameters have. It is null if any of those is drawn, since lanes share their start. */
    private static @Nullable SolvedProblem atTruth(SolvedProblem fitted, BoundFit method) {
        double[] start = fitted.solution.values.clone();
        for (int q = 0; q < fitted.quantities.parameterCount(); q++) {
            int j = fitted.quantities.parameter(q);
            if (j >= 0)
                start[j] = fitted.curve()
                        .clip(
                                j,
                                method.recipe.truth.getOrDefault(
                                        fitted.quantities.names().get(q), start[j]));
        }
        if (Arrays.stream(start).anyMatch(Double::isNaN)) return null;
        Solution there = fitted.method.assume(start, fitted.design().observed);
        if (!there.outcome.usable) return null;
        Solution solution = new Solution(there.outcome, start, fitted.solution.loss, there.curvature, 0)
                .withNoise(there.outcome, fitted.solution.noise);
        return new SolvedProblem(fitted.method, solution, fitted.quantities, method.estimator.scalesErrors(), start);
    }

    /** Copies the columns of the tables into a block. */
    void fill(Tables tables, Block block) {
        List<String> columns = List.copyOf(roles.predictors.values());
        tables.copy(roles.response, block.y);
        if (varying.x()) tables.copy(columns.get(0), block.x);
        for (int k = 0; k < block.others.length; k++) tables.copy(columns.get(1 + k), block.others[k]);
    }

    /** Whether a lane holds data that a fit would take. */
    boolean takes(Tables tables, int lane) {
        return tables.isInLanes(lane)
                && (positive == null
                        || Arrays.stream(tables.column(positive, lane)).allMatch(sigma -> sigma > 0))
                && (!bars.fitted.method.likelihood().isDiscrete()
                        || Arrays.stream(tables.column(roles.response, lane)).allMatch(count -> count >= 0));
    }
}
