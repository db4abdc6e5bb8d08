package dev.bootfit.fit;

import dev.bootfit.data.Data;
import dev.bootfit.data.InputException;
import dev.bootfit.formula.FormulaException;
import dev.bootfit.internal.engine.support.Backing;
import dev.bootfit.internal.model.binding.Binding;
import dev.bootfit.internal.model.binding.JavaCurve;
import dev.bootfit.internal.model.binding.JavaModel;
import dev.bootfit.internal.model.binding.ModelSpec;
import dev.bootfit.internal.model.binding.ModelText;
import dev.bootfit.internal.model.binding.SeparateSets;
import dev.bootfit.internal.model.curves.Script;
import dev.bootfit.internal.model.problem.Design;
import dev.bootfit.internal.model.syntax.Expression;
import dev.bootfit.internal.model.syntax.Parser;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.ToDoubleBiFunction;
import org.jspecify.annotations.Nullable;

/**
 * A curve with parameters, and what is known of them. Immutable and thread-safe.
 *
 * <p>Names in a formula that are predictors of the data are data; all others are parameters. Starts are optional:
 * where there are none, a repeatable search finds them.
 */
public final class Model {

    static {
        Backing.register(Model.class, face -> face.spec);
        Backing.registerMaker(ModelSpec.class, Model::new);
    }

    private final ModelSpec spec;

    private Model(ModelSpec spec) {
        this.spec = spec;
    }

    /**
     * Reads a formula such as {@code a*exp(-k*x) + c}, a name such as {@code line}, {@code poly:3}, {@code decay}, {@code voigt} or {@code dose-response}, or a sum of
     * names such as {@code gaussian:3 + line}. The manual lists them. A left side, as in {@code log(y) = a + b*x}, transforms the response and its uncertainty.
     * Semicolons part it from named parts, as in {@code z := (x-m)/w; a*exp(-z^2/2)}, from differential equations, as in
     * {@code dA/dx = -k*A; A(0) = A0; y = A}, and from the further formulas of a {@linkplain #joint joint} model.
     *
     * @throws InputException if it cannot be read
     */
    public static Model parse(String text) {
        return parse(text, Map.of());
    }

    /**
     * The same, where the formula may call tables by their names. Each is the not-a-knot cubic spline through its points, constant beyond its ends.
     *
     * @throws InputException if the text cannot be read, or a table does not rise in x
     */
    public static Model parse(String text, Map<String, Data> tables) {
        return new Model(ModelText.read(text, tables));
    }

    /** The formulas of a model with several responses, each with the named parts and equations that it needs. Any other model is its only formula. */
    public static List<String> formulas(String text) {
        return Script.formulas(text);
    }

    /**
     * A Java function of (predictors, parameters), with derivatives by central differences. It is called once a point,
     * from several threads, so it is much slower than a formula.
     */
    public static Model of(List<String> parameters, ToDoubleBiFunction<double[], double[]> function) {
        return java(parameters, function, null);
    }

    /** A Java function of (predictors, parameters), with one that returns its derivatives by the parameters. */
    public static Model of(
            List<String> parameters,
            ToDoubleBiFunction<double[], double[]> function,
            BiFunction<double[], double[], double[]> gradient) {
        return java(parameters, function, gradient);
    }

    private static Model java(
            List<String> parameters,
            ToDoubleBiFunction<double[], double[]> function,
            @Nullable BiFunction<double[], double[], double[]> gradient) {
        Objects.requireNonNull(function, "function");
        ModelSpec spec = named(parameters);
        spec.function = predictors -> new JavaModel(parameters.size(), predictors, function, gradient);
        return new Model(spec);
    }

    /**
     * A Java function of (x, parameters) that gives the whole curve at once, as one that integrates an equation does. It gets the x of the data in their
     * order, and is called once for each set of parameters, from several threads. It is never called outside the {@linkplain #withBounds bounds}, and its
     * derivatives are forward differences. Where it throws, the curve is undefined. For a point that the data do not have, as in a band, it gets their x
     * with that one among them.
     */
    public static Model ofCurve(List<String> parameters, BiFunction<double[], double[], double[]> curve) {
        return whole(parameters, new JavaCurve.Functions(Objects.requireNonNull(curve, "curve"), null));
    }

    /** The same, with a function that gives its derivatives: a row for each point, with a number for each parameter. */
    public static Model ofCurve(
            List<String> parameters,
            BiFunction<double[], double[], double[]> curve,
            BiFunction<double[], double[], double[][]> jacobian) {
        return whole(
                parameters,
                new JavaCurve.Functions(
                        Objects.requireNonNull(curve, "curve"), Objects.requireNonNull(jacobian, "jacobian")));
    }

    private static Model whole(List<String> parameters, JavaCurve.Functions functions) {
        ModelSpec spec = named(parameters);
        spec.wholeCurve = functions;
        return new Model(spec);
    }

    private static ModelSpec named(List<String> parameters) {
        if (Set.copyOf(parameters).size() < parameters.size())
            throw new InputException("a name is repeated in " + parameters);
        return new ModelSpec("f(" + String.join(", ", parameters) + ")", List.copyOf(parameters));
    }

    /** This model with a start for a parameter. */
    public Model withStart(String parameter, double value) {
        return with(copy -> copy.starts.put(parameter, finite(parameter, value)));
    }

    /** This model with a parameter fixed. */
    public Model withFixed(String parameter, double value) {
        return with(copy -> copy.fixed.put(parameter, finite(parameter, value)));
    }

    /** This model with a parameter kept within bounds, either of which may be infinite. */
    public Model withBounds(String parameter, double lower, double upper) {
        if (!(lower < upper)) {
            throw new InputException(
                    "the lower bound of " + parameter + " must be below the upper; to allow one value only, fix it");
        }
        return with(copy -> copy.bounds.put(parameter, new ModelSpec.Bounds(lower, upper)));
    }

    /** This model with the quantities that people quote of a named one, such as {@code fwhm} and {@code area}, after any others that are derived. */
    public Model withQuoted() {
        return with(copy -> copy.reportsQuoted = true);
    }

    /**
     * This model for the sets of {@link Data#joint}, with some parameters separate in each set and the rest shared. The labels
     * name the sets in their order, and {@code ec50} of the set A is called {@code ec50_A}. What was said of such a parameter, a
     * start or a bound, holds in every set, unless it is said again under its new name.
     */
    public Model withSeparate(List<String> parameters, List<String> labels) {
        return new Model(SeparateSets.of(spec, parameters, labels));
    }

    /** The model in which the sets of {@link #withSeparate} share every parameter, for a test against this one; empty if none is separate, or if what is fixed, bounded, tied or constrained keeps the sets apart. */
    public Optional<Model> shared() {
        return Optional.ofNullable(spec.separate)
                .flatMap(sets -> sets.shared(spec))
                .map(Model::new);
    }

    /** This model with a further quantity: a formula of the parameters and of earlier such quantities. */
    public Model withDerived(String name, String formula) {
        if (spec.derived.containsKey(name))
            throw new InputException("'" + name + "' is derived twice; give each quantity its own name");
        return with(copy -> copy.derived.put(name, Parser.parse(formula, FormulaException::new)));
    }

    /**
     * This model with two further quantities: {@code y(X)}, the curve at X, whose limits are confidence limits, and {@code
     * new_y(X)}, a new measurement there, whose limits are prediction limits.
     */
    public Model withPrediction(double x) {
        return with(copy -> copy.predictions.add(finite("a prediction", x)));
    }

    /**
     * This model with the quantity {@code x(Y)}: where the curve meets a reading with this standard uncertainty, which may
     * be 0. Further crossings within the data are {@code x(Y)#2} and so on. A reading that is given again is
     * {@code x(Y)[2]}, and one that the curve never reaches has no value.
     */
    public Model withInversion(double y, double uncertainty) {
        if (!(uncertainty >= 0))
            throw new InputException("the uncertainty of a reading cannot be negative; got " + uncertainty);
        return with(copy -> copy.inversions.add(
                new ModelSpec.Inversion(finite("a reading", y), finite("a reading's uncertainty", uncertainty), 0)));
    }

    /**
     * This model with the quantity {@code x(Y)} of a sample that was measured as the data were. Y is the mean of its readings, and each of them has
     * the noise that the fit gives a new point there.
     */
    public Model withUnknown(double... readings) {
        double mean =
                Arrays.stream(readings).average().orElseThrow(() -> new InputException("an unknown needs a reading"));
        return with(copy ->
                copy.inversions.add(new ModelSpec.Inversion(finite("a reading", mean), Double.NaN, readings.length)));
    }

    /** This model with its convolutions summed over the rows of these data, so that only some channels need be fitted. Their y is not used. */
    public Model withChannels(Data all) {
        return with(copy -> copy.channels = all);
    }

    /** Whether its formula holds a convolution. */
    public boolean convolves() {
        return spec.convolves();
    }

    /** This model with a parameter set by a formula of others. */
    public Model withTied(String parameter, String formula) {
        return with(copy -> copy.ties.put(parameter, Parser.parse(formula, FormulaException::new)));
    }

    /** This model with an outside measurement of a parameter or derived quantity, which every replicate draws anew. */
    public Model withConstraint(String name, double value, double uncertainty) {
        if (!(uncertainty > 0))
            throw new InputException(
                    "the constraint on " + name + " needs a positive uncertainty; for an exact value, fix it");
        return with(copy -> copy.constraints.put(name, new double[] {finite(name, value), finite(name, uncertainty)}));
    }

    /** This model with these assumptions about the noise. A formula for an uncertainty takes the place of any in the data. */
    public Model withNoise(NoiseModel noise) {
        return new Model(spec.withNoise(noise.spec));
    }

    /** This model with an error that shifts all points alike, fitted as the parameter {@code common_offset}. */
    public Model withCommonOffset(double uncertainty) {
        return withConstraint(ModelSpec.OFFSET, 0, uncertainty);
    }

    /** This model with a relative error that scales all points alike, fitted as the parameter {@code common_scale}. */
    public Model withCommonScale(double uncertainty) {
        return withConstraint(ModelSpec.SCALE, 1, uncertainty);
    }

    /** One model for the sets of {@link Data#joint}, with a formula for each set. Parameters of one name are shared. */
    public static Model joint(List<String> formulas) {
        if (formulas.isEmpty()) throw new InputException("a joint model needs a formula");
        return new Model(ModelText.joint(String.join("; ", formulas), Map.of()));
    }

    /** The names that are data if the data have such a predictor: all those right of the equals sign, or for a named model just x. */
    public List<String> names() {
        return spec.named
                ? spec.names.stream()
                        .filter(name -> name.equals("x") || name.equals(Data.SET))
                        .toList()
                : spec.names;
    }

    /** The name left of the equals sign, if there is one. */
    public Optional<String> response() {
        return Optional.ofNullable(spec.response).map(left -> left.names().get(0));
    }

    /** All that stands left of the equals sign, such as {@code log(y)}, if there is one. */
    public Optional<String> leftSide() {
        return Optional.ofNullable(spec.response).map(Expression::text);
    }

    /** The right side at the predictors of some data, given every free parameter. It is NaN where it is undefined. */
    public double[] evaluate(Data at, Map<String, Double> parameters) {
        Design design = new Binding(spec, at).given;
        List<String> missing = design.curve.names.stream()
                .filter(name -> !parameters.containsKey(name))
                .toList();
        if (!missing.isEmpty()) throw new InputException("no value is given for " + String.join(", ", missing));
        return design.curveAt(
                design.observed.x,
                design.curve.names.stream()
                        .mapToDouble(name -> parameters.getOrDefault(name, 0.0))
                        .toArray());
    }

    /** Fits with the estimator that suits the data's uncertainties. */
    public Fit fit(Data data) {
        return fit(data, Estimator.auto());
    }

    /**
     * Fits with the given estimator. A fit that fails is returned with its {@link Fit#status()}.
     *
     * @throws InputException if model, data and estimator do not go together
     */
    public Fit fit(Data data, Estimator estimator) {
        return ModelFitting.fit(this, data, estimator);
    }

    /** The formula; for a named model, the formula that it stands for. */
    @Override
    public String toString() {
        return spec.definitions + (spec.response == null ? "" : spec.response.text() + " = ") + spec.text;
    }

    private Model with(Consumer<ModelSpec> change) {
        ModelSpec copy = spec.copy();
        change.accept(copy);
        return new Model(copy);
    }

    private static double finite(String parameter, double value) {
        if (!Double.isFinite(value))
            throw new InputException("the value given for " + parameter + " is not a finite number");
        return value;
    }
}
