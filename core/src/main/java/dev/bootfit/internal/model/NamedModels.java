package dev.bootfit.internal.model;

import dev.bootfit.data.InputException;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The formulas that have names. */
public final class NamedModels {
    public static final String DAMPED_COSINE = "amplitude*exp(-decay*x)*cos(omega*x + phase) + offset";

    private static final int HIGHEST_DEGREE = 50;
    private static final Map<String, String> FORMULAS = Map.of(
            "line", "intercept + slope*x",
            "ratio", "k*x",
            "exp", "a*exp(b*x)",
            "power", "a*x^b",
            "gaussian", "amplitude*exp(-(x - centre)^2/(2*width^2)) + offset",
            "lorentzian", "amplitude/(1 + ((x - centre)/width)^2) + offset",
            "damped-cosine", DAMPED_COSINE,
            "logistic", "height/(1 + exp(-rate*(x - midpoint)))",
            "michaelis-menten", "V*x/(K + x)");

    private NamedModels() {}

    public static List<String> names() {
        return FORMULAS.keySet().stream().sorted().toList();
    }

    public static Optional<String> formula(String name) {
        if (!name.startsWith("poly:")) return Optional.ofNullable(FORMULAS.get(name));
        String digits = name.substring("poly:".length()).strip();
        if (!digits.matches("[0-9]{1,2}") || Integer.parseInt(digits) > HIGHEST_DEGREE) {
            throw new InputException("poly:N needs a whole degree N from 0 to " + HIGHEST_DEGREE + ", as in poly:2");
        }
        StringBuilder formula = new StringBuilder("c0");
        for (int power = 1; power <= Integer.parseInt(digits); power++) {
            formula.append(" + c").append(power).append(power == 1 ? "*x" : "*x^" + power);
        }
        return Optional.of(formula.toString());
    }

    /** The same damped cosine with a positive amplitude and frequency, and its phase within ±π. */
    public static double[] tidyCosine(List<String> names, double[] values) {
        int amplitude = names.indexOf("amplitude");
        int omega = names.indexOf("omega");
        int phase = names.indexOf("phase");
        double[] tidy = values.clone();
        if (phase < 0) return tidy;
        if (omega >= 0 && tidy[omega] < 0) {
            tidy[omega] = -tidy[omega];
            tidy[phase] = -tidy[phase];
        }
        if (amplitude >= 0 && tidy[amplitude] < 0) {
            tidy[amplitude] = -tidy[amplitude];
            tidy[phase] += Math.PI;
        }
        tidy[phase] = Math.IEEEremainder(tidy[phase], 2 * Math.PI);
        return tidy;
    }
}
