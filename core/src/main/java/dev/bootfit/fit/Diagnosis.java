package dev.bootfit.fit;

import dev.bootfit.internal.engine.graph.Angles;
import dev.bootfit.internal.engine.graph.Derivatives;
import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.sweep.Mapping;
import dev.bootfit.internal.limits.check.Finding;
import dev.bootfit.internal.model.curves.Equations;
import dev.bootfit.internal.model.problem.Design;
import dev.bootfit.internal.model.problem.Problem;
import dev.bootfit.internal.procedure.SingleFit;
import dev.bootfit.internal.solve.refit.SolvedProblem;
import dev.bootfit.result.Note;
import dev.bootfit.result.Note.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Says in words what is wrong with a fit, and what might cure it. */
final class Diagnosis {
    private Diagnosis() {}

    static Optional<Note> failure(Fit fit) {
        if (fit.status() == Fit.Status.CONVERGED) return Optional.empty();
        SolvedProblem fitted = SingleFit.of(fit).fitted;
        Optional<Note> ofEquations =
                ofEquations(fitted, SingleFit.of(fit).procedure.binding().start);
        if (ofEquations.isPresent()) return ofEquations;
        List<String> loose = fit.parameters().stream()
                .filter(p -> p.state() == Estimate.State.UNDETERMINED)
                .map(Estimate::name)
                .toList();
        return Optional.of(
                switch (fit.status()) {
                    case SINGULAR ->
                        Note.of(
                                "singular",
                                Double.isNaN(fit.chiSquare())
                                        ? fitted.method.whyNoLine()
                                        : loose.size() > 1
                                                ? "the data cannot separate " + list(loose)
                                                        + "; fix one of them, or write the model with fewer parameters"
                                                : "the data do not fix " + list(loose)
                                                        + "; fix it, bound it, or remove it from the model");
                    case CONVERGED, NOT_CONVERGED -> fitted.method.whyNotConverged(fitted.solution);
                    case VERTICAL ->
                        Note.of(
                                "vertical",
                                "the best line is vertical, so it has no slope or intercept; exchange x and y to fit it");
                    case UNDEFINED -> undefined(fit.residuals(), fitted);
                });
    }

    /** Why a system cannot be integrated where the fit ended, a little beyond that, or at the user's start. */
    private static Optional<Note> ofEquations(SolvedProblem fitted, double[] start) {
        double[] reached = fitted.solution.values;
        return Stream.of(
                        reached,
                        fitted.curve()
                                .clip(Arrays.stream(reached)
                                        .map(value -> 2 * value)
                                        .toArray()),
                        start)
                .filter(values -> Arrays.stream(values).allMatch(Double::isFinite))
                .flatMap(values -> Equations.trouble(
                        fitted.curve().value,
                        graph -> Problem.unweighted(fitted.design())
                                .evaluate(List.of(graph), fitted.design().observed, values)[0])
                        .stream())
                .findFirst();
    }

    private static Note undefined(double[] residuals, SolvedProblem fitted) {
        int row = 0;
        while (row < residuals.length && Double.isFinite(residuals[row])) row++;
        if (row == residuals.length)
            return Note.of(
                    "undefined",
                    "the fit or its derivatives overflow or are undefined; rescale the data, or give other starts");
        Design design = fitted.design();
        if (design.noise.usesFit() && Double.isFinite(design.curveAt(design.observed.x, fitted.solution.values)[row]))
            return Note.of(
                    "undefined",
                    "the uncertainty is 0 or undefined for the curve's value at ",
                    Term.row(row),
                    "; remove the row, or give it a floor, as in 'sqrt(0.1^2+(0.05*fit)^2)'");
        return Note.of(
                "undefined",
                "the model is undefined at ",
                Term.row(row),
                " (x = " + fitted.design().observed.x[row]
                        + ") for every start tried; remove the row, or give starts or bounds at which it is defined");
    }

    static List<Note> warnings(Fit fit, List<Finding> objections) {
        List<Note> warnings = new ArrayList<>();
        if (fit.status() != Fit.Status.CONVERGED) return warnings;
        SolvedProblem fitted = SingleFit.of(fit).fitted;
        if (fitted.isPerfect()) {
            warnings.add(
                    Note.of(
                            "no-scatter",
                            "the model passes through every point, so there is no scatter to estimate errors from; state uncertainties"));
        }
        for (Finding found : objections) warnings.add(found.note());
        if (!fit.rivals().isEmpty())
            warnings.add(
                    Note.of(
                            "rival-minima",
                            "other minima fit nearly as well; the error bars hold only about this one, while the profile and the replicates take them in"));
        for (Estimate estimate : fit.estimates()) {
            Angles.warning(
                            estimate.name(),
                            fitted.quantities.graphs().get(fit.estimates().indexOf(estimate)),
                            fitted.quantities.free(),
                            fitted.solution.values,
                            angle -> error(fitted, angle))
                    .ifPresent(warnings::add);
            if (estimate.state() == Estimate.State.FITTED
                    && !fitted.method.hasCriterion()
                    && estimate.standardError() <= 1e-12 * Math.abs(estimate.value())
                    && !fitted.isPerfect())
                warnings.add(Note.of(
                        "tied-values",
                        "so many values are tied that the ranks give " + estimate.name()
                                + " no spread; its error bar says nothing, so use least squares or unrounded data"));
            if (estimate.state() == Estimate.State.AT_BOUND) {
                warnings.add(
                        Note.of(
                                "at-bound",
                                estimate.name()
                                        + " is at its bound, where a standard error says little; quote the recommended limits"));
            } else if (estimate.state() == Estimate.State.UNDETERMINED
                    && !estimate.name().startsWith("x(")) {
                warnings.add(Note.of(
                        "undetermined", estimate.name() + " or its derivative is undefined at the fitted parameters"));
            }
        }
        if (fitted.solution.curvature.condition > 1e12) {
            warnings.add(
                    Note.of(
                            "ill-conditioned",
                            "the parameters are almost perfectly correlated, so only a few digits are right; shift x towards 0"));
        }
        return warnings;
    }

    private static double error(SolvedProblem fitted, Node graph) {
        double[] gradient = new Mapping(
                        1, fitted.quantities.free(), Derivatives.gradient(graph, fitted.quantities.free()))
                .apply(fitted.solution.values);
        return Math.sqrt(fitted.variance * fitted.reported.covariance(gradient, gradient));
    }

    private static String list(List<String> names) {
        if (names.size() < 2) return names.isEmpty() ? "every parameter" : names.get(0);
        return String.join(", ", names.subList(0, names.size() - 1)) + " and " + names.get(names.size() - 1);
    }
}
