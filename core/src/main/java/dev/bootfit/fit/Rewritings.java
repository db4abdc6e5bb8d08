package dev.bootfit.fit;

import dev.bootfit.data.Data;
import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.graph.Op;
import dev.bootfit.internal.model.binding.Binding;
import dev.bootfit.internal.model.binding.ModelSpec;
import dev.bootfit.internal.model.syntax.Expression;
import dev.bootfit.internal.solve.estimator.EstimatorKind;
import dev.bootfit.result.Note;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Fits a formula as it was written or, where that cannot work, as it was meant. */
final class Rewritings {
    /** x is far from 0 if it keeps away by so many times its own span. */
    private static final double FAR = 3;

    /** Beyond this, the squares that least squares needs would overflow or vanish. */
    private static final double EXTREME = 1e60;

    private Rewritings() {}

    static Fit fit(ModelSpec spec, Data data, Estimator estimator) {
        Fit fit = tamed(spec, data, estimator, List.of());
        Expression formula = spec.formula;
        if (fit.status() == Fit.Status.CONVERGED || formula == null || !mayBeEulers(formula, spec, data)) return fit;
        List<String> names =
                formula.names().stream().filter(name -> !name.equals("e")).toList();
        Node e = formula.input("e");
        ModelSpec meant = spec.copy(names);
        Node root = Node.rewrite(
                        List.of(formula.root()),
                        (old, args) -> old.op() == Op.POW && old.arg(0).equals(e)
                                ? args.get(1).exp()
                                : old.with(args))
                .get(0);
        if (root.dependsOn(List.of(e))
                || names.stream()
                        .allMatch(name ->
                                name.equals("x") || data.predictors().contains(name) || spec.fixed.containsKey(name)))
            return fit;
        meant.formula = new Expression(
                formula.text(), root, names, names.stream().map(formula::input).toList());
        Fit again = tamed(
                meant,
                data,
                estimator,
                List.of(
                        Note.of(
                                "e-is-euler",
                                "e was taken as Euler's number, since the data cannot fix it as a parameter; write exp(...) to say so")));
        return again.status() == Fit.Status.CONVERGED ? again : fit;
    }

    private static boolean mayBeEulers(Expression formula, ModelSpec spec, Data data) {
        return formula.names().contains("e")
                && !data.predictors().contains("e")
                && Stream.of(spec.starts, spec.fixed, spec.bounds, spec.ties, spec.constraints)
                        .noneMatch(said -> said.containsKey("e"))
                && spec.derived.values().stream()
                        .noneMatch(derived -> derived.names().contains("e"));
    }

    /** Far from x = 0, exponentials are fitted about the middle of the data. That gives the start, or if the amplitude is extreme, the fit itself. */
    private static Fit tamed(ModelSpec spec, Data data, Estimator estimator, List<Note> notes) {
        DoubleSummaryStatistics x = Arrays.stream(data.x()).summaryStatistics();
        boolean far = Math.max(x.getMin(), -x.getMax()) > FAR * (x.getMax() - x.getMin());
        if (!far || spec.separate != null || !estimator.spec.kind().takes(EstimatorKind.Takes.ANY_CURVE))
            return ModelFitting.fit(spec, data, estimator, notes);
        ModelSpec centred = spec.copy();
        centred.recentred = true;
        Binding binding = new Binding(centred, data);
        List<String> amplitudes = binding.design.curve.names.stream()
                .filter(name ->
                        binding.quantities.parameter(binding.quantities.names().indexOf(name)) < 0)
                .toList();
        Fit plain =
                amplitudes.isEmpty() || !spec.starts.isEmpty() ? ModelFitting.fit(spec, data, estimator, notes) : null;
        if (plain != null && (amplitudes.isEmpty() || plain.status() == Fit.Status.CONVERGED)) return plain;
        centred.starts.keySet().removeAll(amplitudes);
        String advice = String.join(" and ", amplitudes)
                + " is the curve's size at x = 0, which lies so far from the data that it moves by decades, and only its profile and percentile limits mean much; measure x from within the data, as in (x - "
                + String.format(Locale.ROOT, "%.6g", x.getMin()) + ")";
        Fit tame = ModelFitting.fit(
                centred,
                data,
                estimator,
                Stream.concat(notes.stream(), Stream.of(Note.of("far-origin", advice)))
                        .toList());
        if (tame.status() != Fit.Status.CONVERGED)
            return plain != null ? plain : ModelFitting.fit(spec, data, estimator, notes);
        if (amplitudes.stream()
                .mapToDouble(name -> Math.abs(tame.estimate(name).value()))
                .anyMatch(size -> !(size < EXTREME && size > 1 / EXTREME))) return tame;
        ModelSpec started = spec.copy();
        for (String name : binding.design.curve.names)
            started.starts.put(name, tame.estimate(name).value());
        Fit fit = ModelFitting.fit(started, data, estimator, notes);
        return fit.status() == Fit.Status.CONVERGED ? fit : tame;
    }
}
