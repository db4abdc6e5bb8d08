package dev.bootfit.propagate;

import dev.bootfit.data.InputException;
import dev.bootfit.formula.Formula;
import dev.bootfit.internal.engine.summary.Moments;
import dev.bootfit.internal.engine.support.Backing;
import dev.bootfit.internal.model.syntax.Functions;
import dev.bootfit.internal.simulate.draw.RandomNumber;
import java.util.Arrays;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An uncertain input: a distribution, with the value, uncertainty and degrees of freedom that the linear law takes. Immutable and thread-safe. */
public final class Input {
    private static final Pattern CALL = Pattern.compile("([a-zA-Z][a-zA-Z_-]*)\\s*\\((.*)\\)");

    static {
        Backing.register(Input.class, face -> {
            RandomLeaves leaves = new RandomLeaves();
            return new RandomNumber(face.text, face.law.draw(leaves), leaves.drawn, face.law.quantile());
        });
    }

    final InputLaw law;

    private final String text;

    private Input(String text, InputLaw law) {
        this.text = text;
        this.law = law;
    }

    /**
     * Reads {@code 2.3+-0.4} (or ±, or {@code +-5%}), an exact number, or one of {@code normal(mean, sd)}, {@code uniform(low,
     * high)}, {@code triangular(low, high[, mode])}, {@code trapezoid(low, high, top/base)}, {@code curvilinear(low, high, d)},
     * {@code arcsine(low, high)}, {@code t(location, scale, dof)}, {@code lognormal(mean of log, sd of log)}, {@code
     * exponential(mean)}, {@code gamma(shape, scale)} and {@code poisson(mean)}.
     */
    public static Input parse(String text) {
        String stripped = text.strip();
        String[] parts = stripped.split("±|\\+/?-", 2);
        Matcher call = CALL.matcher(stripped);
        if (call.matches() && !isFunction(call.group(1), call.group(2).split(",", -1).length)) {
            return new Input(
                    stripped,
                    InputLaw.named(
                            call.group(1),
                            Arrays.stream(call.group(2).split(",", -1))
                                    .mapToDouble(Input::number)
                                    .toArray()));
        }
        double value = number(parts[0]);
        double sd = parts.length == 1
                ? 0
                : stripped.endsWith("%") ? number(parts[1].replace("%", "")) * Math.abs(value) / 100 : number(parts[1]);
        return new Input(stripped, InputLaw.named("normal", value, sd));
    }

    /** A normal distribution. */
    public static Input normal(double mean, double sd) {
        return new Input("normal(" + mean + ", " + sd + ")", InputLaw.named("normal", mean, sd));
    }

    /** The mean of repeated readings: Student's t about it, scaled by its standard error (JCGM 101, 6.4.9). */
    public static Input readings(double... values) {
        Moments moments = Moments.of(values, values.length);
        if (values.length < 2 || moments.count() < values.length)
            throw new InputException("an input from readings needs at least two, all finite");
        return new Input(
                values.length + " readings",
                InputLaw.named("t", moments.mean(), moments.meanError(), values.length - 1));
    }

    static Input fitted(double value, double sd, double dof) {
        return new Input(
                "fitted",
                Double.isFinite(dof) ? InputLaw.named("t", value, sd, dof) : InputLaw.named("normal", value, sd));
    }

    private static double number(String text) {
        return Formula.parse(text).evaluate(Map.of(), 1)[0];
    }

    /** The best estimate: the mean. */
    public double value() {
        return law.value();
    }

    /** The standard uncertainty: the sd, but the scale for t, and that of the plain rectangle for curvilinear. */
    public double uncertainty() {
        return law.uncertainty();
    }

    @Override
    public String toString() {
        return text;
    }

    /** The gamma function takes one argument, and the gamma distribution two. */
    private static boolean isFunction(String name, int arguments) {
        return Functions.STANDARD.containsKey(name) && !(name.equals("gamma") && arguments > 1);
    }
}
