package dev.bootfit.cli.option;

import dev.bootfit.cli.table.DataTable;
import dev.bootfit.data.Data;
import dev.bootfit.data.InputException;
import dev.bootfit.fit.Estimator;
import dev.bootfit.fit.Model;
import dev.bootfit.fit.NoiseModel;
import dev.bootfit.resample.Resampling;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Option;

/** The options that say what is fitted. */
public final class ModelOptions {
    private static final Map<String, DoubleFunction<Estimator>> WITH_RATIO =
            Map.of("deming", Estimator::deming, "weighted-deming", Estimator::weightedDeming);

    @Option(
            names = "--model",
            paramLabel = "M",
            description =
                    "A formula such as 'a*exp(-k*x)+c' or 'rate = a*exp(-k*t)', a name (constant, line, ratio, poly:N, exp, power, decay, sine, damped-cosine, logistic, michaelis-menten, hill, dose-response, gaussian, lorentzian, voigt, pseudo-voigt, emg), or a sum such as 'gaussian:3 + line'. For fit, repeat it to compare models, or part formulas with ; to fit several sets at once. Before a formula may stand named parts, as in 'z := (x-m)/w; a*exp(-z^2/2)', or equations, as in 'dA/dx = -k*A; A(0) = A0; y = A'.")
    public List<String> texts = new ArrayList<>();

    @Option(names = "--start", paramLabel = "a=1,k=2", description = "Start values. Without them a search finds some.")
    public List<String> starts = new ArrayList<>();

    @Option(names = "--fix", paramLabel = "c=0", description = "Parameters to hold at a value.")
    public List<String> fixed = new ArrayList<>();

    @Option(names = "--bound", paramLabel = "k=LO..HI", description = "Bounds; either end may be left open.")
    public List<String> bounds = new ArrayList<>();

    @Option(
            names = "--derive",
            paramLabel = "NAME=FORMULA",
            description = "A further quantity, such as 'half_life=ln(2)/k'. Repeatable.")
    public List<String> derived = new ArrayList<>();

    @Option(
            names = "--predict",
            paramLabel = "X",
            description = "The curve at X, and a new measurement there. Repeatable.")
    List<String> predictions = new ArrayList<>();

    @Option(
            names = "--invert",
            paramLabel = "Y[+-U]",
            description = "The x of a reading, with its own uncertainty if given. Repeatable.")
    List<String> inversions = new ArrayList<>();

    @Option(
            names = "--unknown",
            paramLabel = "Y1,Y2",
            description = "The x of a sample from its readings, which have the noise of the fit. Repeatable.")
    List<String> unknowns = new ArrayList<>();

    @Option(
            names = "--table",
            paramLabel = "g=FILE",
            description =
                    "The function g(...), a spline through a file's two columns. FILE:X,Y names them. Repeatable.")
    List<String> tableFiles = new ArrayList<>();

    @Option(names = "--scale-errors", description = "Multiply the errors by sqrt(chi2/dof).")
    public boolean scaleErrors;

    @Option(
            names = "--checks",
            paramLabel = "all|none",
            description = "Whether the residuals are checked. With none, the recommended limits are the usual ones.")
    @Nullable
    public String checks;

    @Option(
            names = "--sandwich",
            paramLabel = "KIND",
            description = "For the interval sandwich: hc0, hc1, hc2 (default) or hc3.")
    String sandwich = "hc2";

    @Option(
            names = "--variance-ratio",
            paramLabel = "R",
            description = "For deming and weighted-deming: var(y error)/var(x error). Default: from sx and sy, else 1.")
    @Nullable
    public String varianceRatio;

    @Option(
            names = "--noise-model",
            paramLabel = "TERMS",
            description =
                    "Noise to estimate with the fit: scatter (sigma^2 = stated^2 + tau^2); or a list out of power (sigma = s*|fit|^q), per-set, and one of ar1, drift and cluster; or none.")
    public List<String> noiseModel = new ArrayList<>();

    @Option(names = "--tie", paramLabel = "b=FORMULA", description = "Set a parameter by a formula of others.")
    public List<String> ties = new ArrayList<>();

    @Option(names = "--constrain", paramLabel = "k=V+-U", description = "An outside measurement of a parameter.")
    public List<String> constraints = new ArrayList<>();

    @Option(names = "--common-offset", paramLabel = "U", description = "An uncertainty that shifts all y alike.")
    @Nullable
    String offset;

    @Option(
            names = "--common-scale",
            paramLabel = "U",
            description = "A relative uncertainty, such as 2%%, that scales all y alike.")
    @Nullable
    String scale;

    @ArgGroup(validate = false)
    public OwnFormulas own = new OwnFormulas();

    private final Map<String, Data> tables = new LinkedHashMap<>();

    /** Reads the files of {@code --table}, as must be done before a model is made. */
    public void readTables(Function<String, DataTable> read) {
        tableFiles.forEach(option -> FunctionTable.read(option, read, tables));
    }

    /** A formula alone, with the tables. */
    public Model parse(String text) {
        return Model.parse(text, tables);
    }

    /** The one model of a command that takes no more. */
    public Model model() {
        if (texts.size() > 1 || isJoint()) throw new InputException("only fit takes several models; give one");
        return model(texts.isEmpty() ? "" : texts.get(0));
    }

    /** Whether a model has several responses. */
    public boolean isJoint() {
        return texts.stream().anyMatch(text -> Model.formulas(text).size() > 1);
    }

    public Model model(String text) {
        if (text.isBlank())
            throw new InputException("--model is missing; give a formula or a name, as in --model line");
        Model model = parse(text);
        for (Map.Entry<String, String> tie : forModel("--tie", ties, text).entrySet())
            model = model.withTied(tie.getKey(), tie.getValue());
        for (Map.Entry<String, String> constraint :
                forModel("--constrain", constraints, text).entrySet()) {
            double[] measured = Arguments.measured("--constrain", constraint.getValue());
            model = model.withConstraint(constraint.getKey(), measured[0], measured[1]);
        }
        if (offset != null) model = model.withCommonOffset(Arguments.number("--common-offset", offset));
        if (scale != null) model = model.withCommonScale(Arguments.share("--common-scale", scale));
        for (Map.Entry<String, String> start : forModel("--start", starts, text).entrySet())
            model = model.withStart(start.getKey(), Arguments.number("--start " + start.getKey(), start.getValue()));
        for (Map.Entry<String, String> fix : forModel("--fix", fixed, text).entrySet())
            model = model.withFixed(fix.getKey(), Arguments.number("--fix " + fix.getKey(), fix.getValue()));
        for (Map.Entry<String, String> bound : forModel("--bound", bounds, text).entrySet()) {
            double[] range = Arguments.range("--bound " + bound.getKey(), bound.getValue());
            model = model.withBounds(bound.getKey(), range[0], range[1]);
        }
        for (Map.Entry<String, String> quantity :
                Arguments.assignments("--derive", derived).entrySet())
            model = model.withDerived(quantity.getKey(), quantity.getValue());
        for (String x : Arguments.list(predictions)) model = model.withPrediction(Arguments.number("--predict", x));
        for (String y : Arguments.list(inversions)) {
            double[] reading = Arguments.measured("--invert", y);
            model = model.withInversion(reading[0], reading[1]);
        }
        for (String sample : unknowns)
            model = model.withUnknown(Arguments.list(List.of(sample)).stream()
                    .mapToDouble(y -> Arguments.number("--unknown", y))
                    .toArray());
        return model;
    }

    private Estimator estimator(String name, UnaryOperator<String> inLibraryNames) {
        Estimator estimator =
                own.defined().containsKey(name) ? own.estimator(name, inLibraryNames) : Estimator.named(name);
        DoubleFunction<Estimator> withRatio = WITH_RATIO.get(name);
        if (varianceRatio != null && withRatio != null)
            estimator = withRatio.apply(Arguments.number("--variance-ratio", varianceRatio));
        return own.withErrors(
                (scaleErrors ? estimator.withScaledErrors() : estimator).withSandwich(sandwich), inLibraryNames);
    }

    /** {@code inLibraryNames} rewrites the user's formulas. It may add columns to the points, so take their data afterwards. */
    public List<Estimator> estimators(List<String> names, UnaryOperator<String> inLibraryNames) {
        own.checkUsed(names);
        if (varianceRatio != null && names.stream().noneMatch(WITH_RATIO::containsKey))
            throw new InputException("--variance-ratio is for the estimator deming; choose that, or drop the option");
        return names.stream()
                .map(name -> checks()
                        ? estimator(name, inLibraryNames)
                        : estimator(name, inLibraryNames).withoutChecks())
                .toList();
    }

    /** The assignments of an option, less those that are meant for another of several models. */
    private Map<String, String> forModel(String option, List<String> given, String text) {
        Map<String, String> found = Arguments.assignments(option, given);
        if (texts.size() > 1)
            found.keySet().removeIf(name -> !uses(text, name) && texts.stream().anyMatch(other -> uses(other, name)));
        return found;
    }

    public static boolean takesRatio(String estimator) {
        return WITH_RATIO.containsKey(estimator);
    }

    /** Whether the text of a model has a name. */
    public static boolean uses(String text, String name) {
        Pattern word = Pattern.compile("(?<!\\w)" + Pattern.quote(name) + "(?!\\w)");
        return Model.formulas(text).stream()
                .anyMatch(part -> word.matcher(spelledOut(part)).find());
    }

    /** A named model as its formula. Any other text stays, and may call tables that have not been read. */
    private static String spelledOut(String formula) {
        return formula.substring(formula.lastIndexOf('=') + 1).contains("(") || formula.contains(";")
                ? formula
                : Model.parse(formula).toString();
    }

    /** The scheme where none is chosen. A noise model that follows the clusters can draw them too. */
    public Resampling usualScheme() {
        return Collections.disjoint(Arguments.list(noiseModel), List.of("cluster", "drift"))
                ? Resampling.usual()
                : Resampling.parametric();
    }

    public boolean estimatesSerialNoise() {
        return Arguments.list(noiseModel).contains("ar1");
    }

    /** The given noise, with what is to be estimated of it. */
    public NoiseModel estimating(NoiseModel given) {
        NoiseModel noise = given;
        List<String> terms = Arguments.list(noiseModel);
        if (terms.contains("none") && !terms.stream().allMatch("none"::equals))
            throw new InputException("--noise-model has both none and a term to estimate; drop one of them");
        for (String term : terms) if (!term.equals("none")) noise = noise.withEstimated(term);
        return noise;
    }

    public boolean checks() {
        return !Arguments.choice("--checks", checks, "all", "none").equals("none");
    }
}
