package dev.bootfit.cli.result;

import dev.bootfit.cli.input.Points;
import dev.bootfit.cli.output.Json;
import dev.bootfit.cli.output.Rounding;
import dev.bootfit.cli.output.TextTable;
import dev.bootfit.fit.Check;
import dev.bootfit.fit.Estimate;
import dev.bootfit.fit.Fit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** The checks of a fit and its estimated noise, as text and JSON. */
record ChecksText(Fit fit, Points points) {
    /** Below so many degrees of freedom, noise that is badly wrong passes the checks more often than not. */
    private static final int FEW = 15;

    void addTo(TextTable overview) {
        Rounding rounding = new Rounding(2, false);
        if (!fit.noiseParameters().isEmpty())
            overview.add(
                    "Noise",
                    fit.noiseParameters().stream()
                            .map(one -> one.name() + " = "
                                    + (one.standardError() > 0
                                            ? rounding.measured(one.value(), one.standardError())
                                            : Rounding.significant(one.value(), 3)))
                            .collect(Collectors.joining(", ")));
        List<String> lines = new ArrayList<>();
        for (Check check : fit.checks())
            if (!check.passed())
                lines.add(
                        "FAILED " + check.name() + ", " + chance(check.pValue()) + ": " + points.located(check.note()));
        List<String> passed = fit.checks().stream()
                .filter(check -> check.passed() && !Double.isNaN(check.pValue()))
                .map(Check::name)
                .toList();
        if (!passed.isEmpty()) lines.add("passed: " + String.join(", ", passed));
        for (int i = 0; i < lines.size(); i++) overview.add(i == 0 ? "Checks" : "", lines.get(i));
    }

    private static String chance(double p) {
        return p < 1e-6 ? "P < 1e-6" : "P = " + Rounding.significant(p, 1);
    }

    Optional<String> assumptions() {
        if (fit.status() != Fit.Status.CONVERGED || fit.degreesOfFreedom() >= FEW) return Optional.empty();
        String size = fit.errors() == Fit.Errors.ABSOLUTE
                ? "as large as stated"
                : fit.data().sigmaY().isPresent() ? "in the stated proportions" : "of the size that the fit takes";
        return Optional.of("With only " + fit.size()
                + " points the checks have little power. It is assumed that the model is right, and that the noise is independent and "
                + size + ".");
    }

    void json(Json json) {
        json.put(
                "checks",
                fit.checks().stream()
                        .map(check -> new Json()
                                .put("name", check.name())
                                .put("pValue", check.pValue())
                                .put("passed", check.passed())
                                .note(points.located(check.note())))
                        .toList());
        if (fit.noiseParameters().isEmpty()) return;
        Json noise = new Json();
        for (Estimate one : fit.noiseParameters()) {
            noise.put(one.name(), one.value());
            if (!Double.isNaN(one.standardError())) noise.put(one.name() + "Error", one.standardError());
        }
        json.put("noiseModel", noise);
    }
}
