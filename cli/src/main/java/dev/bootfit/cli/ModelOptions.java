package dev.bootfit.cli;

import dev.bootfit.data.InputException;
import dev.bootfit.fit.Estimator;
import dev.bootfit.fit.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say what is fitted. */
final class ModelOptions {
    @Option(
            names = "--model",
            paramLabel = "M",
            description =
                    "A formula such as 'a*exp(-k*x)+c' or 'rate = a*exp(-k*t)', or one of line, ratio, poly:N, exp, power, gaussian, lorentzian, damped-cosine, logistic, michaelis-menten.")
    String text = "";

    @Option(names = "--start", paramLabel = "a=1,k=2", description = "Start values. Without them a search finds some.")
    List<String> starts = new ArrayList<>();

    @Option(names = "--fix", paramLabel = "c=0", description = "Parameters to hold at a value.")
    List<String> fixed = new ArrayList<>();

    @Option(names = "--bound", paramLabel = "k=LO..HI", description = "Bounds; either end may be left open.")
    List<String> bounds = new ArrayList<>();

    @Option(
            names = "--derive",
            paramLabel = "NAME=FORMULA",
            description = "A further quantity, such as 'half_life=ln(2)/k'. Repeatable.")
    List<String> derived = new ArrayList<>();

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

    @Option(names = "--scale-errors", description = "Multiply the errors by sqrt(chi2/dof).")
    boolean scaleErrors;

    @Option(
            names = "--variance-ratio",
            paramLabel = "R",
            description = "For deming: var(y error)/var(x error). Default: from sx and sy, else 1.")
    @Nullable
    String varianceRatio;

    Model model() {
        if (text.isBlank())
            throw new InputException("--model is missing; give a formula or a name, as in --model line");
        Model model = Model.parse(text);
        for (Map.Entry<String, Double> start :
                Arguments.numbers("--start", starts).entrySet())
            model = model.withStart(start.getKey(), start.getValue());
        for (Map.Entry<String, Double> fix : Arguments.numbers("--fix", fixed).entrySet())
            model = model.withFixed(fix.getKey(), fix.getValue());
        for (Map.Entry<String, String> bound :
                Arguments.assignments("--bound", bounds).entrySet()) {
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
        return model;
    }

    private Estimator estimator(String name) {
        Estimator estimator = name.equals("deming") && varianceRatio != null
                ? Estimator.deming(Arguments.number("--variance-ratio", varianceRatio))
                : Estimator.named(name);
        return scaleErrors ? estimator.withScaledErrors() : estimator;
    }

    List<Estimator> estimators(List<String> names) {
        if (varianceRatio != null && !names.contains("deming"))
            throw new InputException("--variance-ratio is for the estimator deming; choose that, or drop the option");
        return names.stream().map(this::estimator).toList();
    }
}
