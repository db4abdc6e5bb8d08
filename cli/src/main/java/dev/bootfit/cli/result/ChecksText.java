package dev.bootfit.cli.result;

import dev.bootfit.cli.input.Points;
import dev.bootfit.cli.output.Json;
import dev.bootfit.cli.output.Rounding;
import dev.bootfit.cli.output.TextTable;
import dev.bootfit.fit.Check;
import dev.bootfit.fit.Estimate;
import dev.bootfit.fit.Fit;
import dev.bootfit.result.Note;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The checks of a fit and its estimated noise, as text and JSON. */
record ChecksText(Fit fit, Points points, double level) {
    /** Below so many degrees of freedom, noise that is badly wrong passes the checks more often than not. */
    private static final int FEW = 15;

    static final String NONE = "none were made, so the recommended limits are the usual ones";

    void addTo(TextTable overview) {
        Rounding rounding = new Rounding(2, false);
        if (!fit.noiseParameters().isEmpty())
            overview.add(
                    "Noise",
                    fit.noiseParameters().stream()
                                    .filter(one -> !Double.isNaN(one.value()))
                                    .map(one -> noiseName(one.name()) + " = "
                                            + (one.standardError() > 0
                                                    ? rounding.measured(one.value(), one.standardError())
                                                    : Rounding.significant(one.value(), 3)))
                                    .collect(Collectors.joining(", "))
                            + fit.scatterInterval(level)
                                    .map(limits -> "; " + Rounding.percent(level) + " limits "
                                            + Rounding.significant(limits.lower(), 3) + " to "
                                            + Rounding.significant(limits.upper(), 3))
                                    .orElse(""));
        if (fit.noiseParameters().stream().anyMatch(one -> one.name().equals("phi")))
            overview.add("", "phi is from each row to the next of its series, as the file orders them");
        List<String> lines = new ArrayList<>();
        if (isUnchecked()) lines.add(NONE);
        for (Check check : failed())
            lines.add("FAILED " + check.name() + (isPlainFromChiSquare(check) ? "" : ", " + chance(check.pValue())));
        List<Check> passed = fit.checks().stream()
                .filter(check -> check.passed() && !Double.isNaN(check.pValue()))
                .toList();
        if (!passed.isEmpty())
            lines.add(passed.stream().map(this::passedName).collect(Collectors.joining(", ", "passed: ", "")));
        // Where other checks of the residuals were made, a reader would take that of drift to have been made too.
        if (fit.noiseParameters().isEmpty()
                && passed.stream().anyMatch(check -> check.name().equals("outlier")))
            fit.checks().stream()
                    .filter(check -> check.name().equals("serial") && Double.isNaN(check.pValue()))
                    .forEach(check -> lines.add("not checked: serial, since " + check.note()));
        for (int i = 0; i < lines.size(); i++) overview.add(i == 0 ? "Checks" : "", lines.get(i));
    }

    boolean isUnchecked() {
        return fit.status() == Fit.Status.CONVERGED && fit.checks().isEmpty();
    }

    /** The P of χ² stands just above, and that of the check is another, since it looks both ways. */
    private boolean isPlainFromChiSquare(Check check) {
        return check.name().equals("size") && Math.min(fit.pValue(), 1 - fit.pValue()) < 0.01;
    }

    /** The check of size takes its χ² from another fit where the weights are biased, and from other residuals for counts. */
    private String passedName(Check check) {
        return check.name().equals("size") && fit.pValue() < 0.01
                ? "size (" + chance(check.pValue()) + " by a test that suits these weights better than χ²)"
                : check.name();
    }

    /** The checks that failed, in the file's own terms. */
    List<Check> failed() {
        List<Check> checks = fit.checks();
        List<Note> notes = notes();
        return IntStream.range(0, checks.size())
                .filter(i -> !checks.get(i).passed())
                .mapToObj(i -> new Check(
                        checks.get(i).name(),
                        checks.get(i).pValue(),
                        false,
                        notes.get(i).text()))
                .toList();
    }

    private List<Note> notes() {
        return fit.checkNotes().stream().map(points::located).toList();
    }

    private String noiseName(String name) {
        return name.matches("s[0-9]+") ? "s of " + points.setName(Integer.parseInt(name.substring(1)) - 1) : name;
    }

    private static String chance(double p) {
        return p < 1e-6 ? "P < 1e-6" : "P = " + Rounding.significant(p, 1);
    }

    Optional<String> assumptions() {
        if (fit.status() != Fit.Status.CONVERGED || isUnchecked() || fit.degreesOfFreedom() >= FEW)
            return Optional.empty();
        String size = fit.scatterInterval(level).isPresent()
                ? "as stated, with one scatter for all"
                : fit.errors() == Fit.Errors.ABSOLUTE
                        ? "as large as stated"
                        : fit.data().sigmaY().isPresent()
                                ? "in the stated proportions"
                                : "of the size that the fit takes";
        return Optional.of("With only " + fit.size() + (fit.size() == 1 ? " point" : " points")
                + " the checks have little power. It is assumed that the model is right, and that the noise is "
                + (fit.noiseParameters().stream()
                                .anyMatch(one -> List.of("phi", "share").contains(one.name()))
                        ? "correlated as it was estimated, and "
                        : "independent and ")
                + size + ".");
    }

    void json(Json json) {
        List<Check> checks = fit.checks();
        List<Note> notes = notes();
        json.put(
                "checks",
                IntStream.range(0, checks.size())
                        .mapToObj(i -> new Json()
                                .put("name", checks.get(i).name())
                                .put("pValue", checks.get(i).pValue())
                                .put("passed", checks.get(i).passed())
                                .note(notes.get(i)))
                        .toList());
        if (fit.noiseParameters().isEmpty()) return;
        Json noise = new Json();
        for (Estimate one : fit.noiseParameters()) {
            noise.put(one.name(), one.value(), "there is no drift, and so no time constant");
            if (!Double.isNaN(one.standardError())) noise.put(one.name() + "Error", one.standardError());
        }
        fit.scatterInterval(level)
                .ifPresent(limits -> noise.put("tauLower", limits.lower()).put("tauUpper", limits.upper()));
        json.put("noiseModel", noise);
    }
}
