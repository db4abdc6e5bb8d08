package dev.bootfit.internal.simulate.groups;

import dev.bootfit.data.Data;
import dev.bootfit.formula.FormulaException;
import dev.bootfit.internal.engine.graph.Derivatives;
import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.engine.summary.Outcome;
import dev.bootfit.internal.engine.support.Doubles;
import dev.bootfit.internal.engine.support.SetArrays;
import dev.bootfit.internal.engine.sweep.Mapping;
import dev.bootfit.internal.limits.profile.Profile;
import dev.bootfit.internal.model.binding.Binding;
import dev.bootfit.internal.model.binding.ModelSpec;
import dev.bootfit.internal.model.binding.NamedModels;
import dev.bootfit.internal.model.binding.NoiseText;
import dev.bootfit.internal.model.binding.Quantities;
import dev.bootfit.internal.model.noise.Uncertainties;
import dev.bootfit.internal.model.problem.Block;
import dev.bootfit.internal.model.problem.Curve;
import dev.bootfit.internal.model.problem.Design;
import dev.bootfit.internal.model.problem.Problem;
import dev.bootfit.internal.model.syntax.Expression;
import dev.bootfit.internal.model.syntax.Parser;
import dev.bootfit.internal.procedure.SingleFit;
import dev.bootfit.internal.solve.careful.Restraint;
import dev.bootfit.internal.solve.careful.Solution;
import dev.bootfit.internal.solve.estimator.EstimatorSpec;
import dev.bootfit.internal.solve.estimator.Method;
import dev.bootfit.internal.solve.refit.SolvedProblem;
import dev.bootfit.internal.solve.search.Forms;
import dev.bootfit.internal.solve.search.SoughtFeature;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** A model and an estimator as lanes take them, for sets that have the columns of one <em>reference</em> set. Thread-safe. */
final class SetModel {
    /** Counts that add up to less need a wall at zero, which the criterion of the reference may lack. */
    private static final double FEW_COUNTS = 12;

    final SingleFit reference;
    final Curve curve;
    final Quantities quantities;
    final EstimatorSpec estimator;
    final boolean rescaled, counts;

    /** The columns of the reference, as {@link SetArrays#rows} gives them, and the names of those after y. */
    final double[][] columns;

    final List<String> names;

    /** The columns of the uncertainties, or −1. */
    private final int sy, sx;

    final Restraint nonlinear;

    /** The linear parameters that multiply a nonlinear term. */
    final int[] amplitudes;

    final List<SoughtFeature> sought;
    private final Forms forms;
    private final BitSet signless = new BitSet();
    private final ModelSpec spec, ofOwnColumns;

    private SetModel(SingleFit reference, double[][] columns, List<String> names) {
        this.reference = reference;
        this.columns = columns;
        this.names = names;
        spec = reference.procedure.model();
        estimator = reference.procedure.estimator();
        curve = reference.fitted.curve();
        quantities = reference.procedure.binding().quantities;
        rescaled = reference.fitted.rescaled;
        counts = reference.fitted.method.likelihood().isDiscrete();
        sy = names.contains(SetArrays.SY) && spec.noise.y() == null ? 1 + names.indexOf(SetArrays.SY) : -1;
        sx = names.contains(SetArrays.SX) && spec.noise.x() == null ? 1 + names.indexOf(SetArrays.SX) : -1;
        ofOwnColumns = spec.copy();
        ofOwnColumns.xVaries = true;
        ofOwnColumns.othersVary = true;
        ofOwnColumns.noise = new NoiseText(
                sx < 0 ? spec.noise.x() : column(SetArrays.SX),
                sy < 0 ? spec.noise.y() : column(SetArrays.SY),
                Set.of());

        List<Node> linear = Derivatives.linearSubset(curve.value, curve.parameters);
        List<Node> bent =
                curve.parameters.stream().filter(one -> !linear.contains(one)).toList();
        nonlinear =
                Restraint.holding(bent.stream().map(curve.parameters::indexOf).toList());
        amplitudes = linear.stream()
                .mapToInt(curve.parameters::indexOf)
                .filter(j -> curve.gradient.get(j).dependsOn(bent))
                .toArray();
        double[] start = reference.procedure.binding().start;
        forms = new Forms(reference.fitted.design(), start);
        for (int j : nonlinear.held())
            signless.set(
                    j,
                    Profile.hasNoSign(
                            reference.fitted.design(),
                            j,
                            reference.fitted.solution.values,
                            reference.fitted.solution.curvature.error(j)));
        sought = estimator.checks()
                ? SoughtFeature.in(reference.fitted.design(), start, reference.fitted.solution.values)
                : List.of();
    }

    private static Expression column(String name) {
        return Parser.parse("`" + name + "`", FormulaException::new);
    }

    /** Empty where lanes could not give what a single fit does. The set must have converged. */
    static Optional<SetModel> of(SingleFit fit, ModelSpec asked, SetArrays page, int set) {
        Method method = fit.fitted.method;
        Design design = fit.fitted.design();
        List<String> names = List.copyOf(page.others().keySet());
        boolean plainLoss = method.weights() == Method.Weights.EQUAL
                || method.weights() == Method.Weights.STATED
                || method.likelihood().isDiscrete()
                || method.adjustsX();
        boolean plainModel = asked.formula != null
                && asked.names.equals(fit.procedure.model().names)
                && !fit.procedure.model().recentred
                && !asked.transformsResponse()
                && asked.predictions.isEmpty()
                && asked.inversions.isEmpty()
                && !design.isExtended()
                && !asked.convolves()
                && design.curve.typed.equals(design.curve.value)
                && !design.curve.isKinked;
        boolean plainColumns = !names.isEmpty()
                && !SetArrays.isStated(names.get(0))
                && design.stated.rho == null
                && names.contains(SetArrays.SX) == (design.stated.sx != null && asked.noise.x() == null)
                && Collections.disjoint(names, List.of(Data.SET, Data.SERIES, SetArrays.RHO));
        EstimatorSpec estimator = fit.procedure.estimator();
        boolean suits = plainLoss
                && plainModel
                && plainColumns
                && method.hasCriterion()
                && method.problem.criterion().descends()
                && !method.estimatesNoise()
                && !design.noise.usesFit()
                && method.errorRule().isEmpty()
                && estimator.errors().isEmpty()
                && !estimator.search().isThorough()
                && !Layout.of(design.size()).isAlong();
        return suits ? Optional.of(new SetModel(fit, page.rows(set), names)) : Optional.empty();
    }

    int points() {
        return columns[0].length;
    }

    boolean isLinear() {
        return nonlinear.held().isEmpty() && !reference.fitted.method.adjustsX();
    }

    /** Whether lanes would take these rows as a single fit does, and not overlook something that it refuses. */
    boolean takes(double[][] rows) {
        int size = rows[0].length;
        if (size <= curve.size() || Layout.of(size).isAlong()) return false;
        for (double[] column : rows) for (double value : column) if (Double.isInfinite(value)) return false;
        for (int i = 0; i < size; i++)
            if ((sy > 0 && !(rows[sy][i] > 0))
                    || (sx > 0 && rows[sx][i] < 0)
                    || (spec.hasDoses != null && rows[1][i] < 0)) return false;
        return takesResponse(rows[0], 0, size);
    }

    boolean takesResponse(double[] y, int from, int size) {
        double sum = 0;
        for (int i = from; i < from + size; i++) sum += y[i];
        for (int i = from; counts && i < from + size; i++) if (y[i] < 0) return false;
        return Double.isFinite(sum) && (!counts || sum >= FEW_COUNTS);
    }

    /** What varies between sets that have their own columns. */
    Block.Varying varying() {
        return new Block.Varying(true, true, true, names.size() - 1);
    }

    /** The fit of a design of so many points, all of whose columns may vary. Its own data, the reference's drawn out, do not matter. */
    SolvedProblem ofLength(int length) {
        UnaryOperator<double[]> drawnOut = column -> IntStream.range(0, length)
                .mapToDouble(i -> column[(int) ((long) i * column.length / length)])
                .toArray();
        Data data = Data.of(names.get(0), drawnOut.apply(columns[1]), drawnOut.apply(columns[0]));
        for (int k = 1; k < names.size(); k++) data = data.withPredictor(names.get(k), drawnOut.apply(columns[1 + k]));
        Binding binding = new Binding(ofOwnColumns, data);
        Solution own = reference.fitted.solution;
        // An outcome that is not usable keeps the solution from being moved to an equivalent.
        return new SolvedProblem(
                estimator.bind(binding.design),
                own.withNoise(Outcome.STALLED, own.noise),
                binding.quantities,
                estimator.scalesErrors(),
                own.values);
    }

    /** The least squares by which starts are chosen. */
    Problem screened(Design design) {
        boolean weighted =
                !counts && design.stated.sx == null && reference.fitted.method.weights() == Method.Weights.STATED;
        return Problem.weighted(design, weighted ? design.sy.reciprocal() : Node.ONE);
    }

    boolean isSignless(int parameter) {
        return signless.get(parameter);
    }

    long form(double[][] values, int lane) {
        long form = forms.of(values, lane);
        if (!spec.named) return form;
        double[] own = Mapping.lane(values, lane);
        return Arrays.equals(own, NamedModels.upright(spec, curve.names, own)) ? form : ~form;
    }

    /** Whether a single fit of these rows would be checked against another method, which lacks a bias. */
    boolean hasSounder(double[][] rows) {
        Design design = reference.fitted.design();
        if (design.noise.hasRule() || reference.fitted.method.isShortcut()) return reference.sounder() != null;
        if (sy < 0 || sx > 0 || Doubles.isConstant(rows[sy])) return false;
        Design own = new Design(
                curve,
                Arrays.copyOfRange(rows, 1, 1 + curve.predictors.size()),
                rows[0],
                new Uncertainties(null, rows[sy], null));
        return estimator.sounderForMeasured(reference.fitted.method, own).isPresent();
    }
}
