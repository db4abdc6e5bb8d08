package dev.bootfit.fit;

import dev.bootfit.data.Data;
import dev.bootfit.internal.estimator.CountMethod;
import dev.bootfit.internal.estimator.EstimatorSpec;
import dev.bootfit.internal.estimator.Method;
import dev.bootfit.internal.estimator.WlsMethod;
import dev.bootfit.internal.model.Binding;
import dev.bootfit.internal.model.JavaModel;
import dev.bootfit.internal.model.ModelSpec;
import dev.bootfit.internal.model.NamedModels;
import dev.bootfit.internal.model.Quantities;
import dev.bootfit.internal.problem.Design;
import dev.bootfit.internal.refit.Calibration;
import dev.bootfit.internal.refit.SolvedProblem;
import dev.bootfit.internal.search.Minima;
import dev.bootfit.internal.search.SearchSettings;
import dev.bootfit.internal.solve.Solution;
import dev.bootfit.internal.support.Backing;
import dev.bootfit.internal.total.OwnErrors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The steps from a model, data and an estimator to a fit. */
final class FitProcedure {
    private FitProcedure() {}

    static Fit fit(Model model, Data data, Estimator estimator) {
        ModelSpec spec = Backing.of(model, ModelSpec.class);
        Fit fit = Rewritings.fit(spec, data, estimator);
        if (spec.function == null
                || !(spec.function.apply(data.predictors().size()) instanceof JavaModel function)
                || function.gradient() == null) return fit;
        List<String> wrong =
                function
                        .wrongDerivatives(
                                data,
                                fit.parameters().stream()
                                        .mapToDouble(Estimate::value)
                                        .toArray())
                        .stream()
                        .map(spec.names::get)
                        .toList();
        if (wrong.isEmpty()) return fit;
        ModelSpec without = spec.copy();
        without.function = predictors -> function.withoutGradient();
        return fit(
                without,
                data,
                estimator,
                List.of("the given gradient by " + String.join(", ", wrong)
                        + " disagrees with the function, so differences were used in its place; correct it"));
    }

    static Fit fit(ModelSpec spec, Data data, Estimator estimator, List<String> earlier) {
        Binding binding = new Binding(spec, data);
        double[] from = spec.separate != null
                ? SetStarts.of(spec, spec.separate, binding, data, CountMethod.NAMES.contains(estimator.name()))
                : data.covariance().isEmpty() ? binding.start : roughly(binding);
        Design design = estimator.spec.keepingOutsideErrors(
                binding.design, trial -> trial.fit(from, SearchSettings.USUAL).best().loss);
        Method method = estimator.spec.bind(design);

        SolvedProblem.checkScatter(method, estimator.scalesErrors());
        Minima minima = method.fit(from, estimator.spec.search());
        Solution solution = minima.best();
        double[] upright = NamedModels.upright(spec, design.curve.names, solution.values);
        if (solution.outcome.usable && !Arrays.equals(upright, solution.values))
            solution = method.solver().solve(design.observed, upright);
        // Where there is no start, the plainest of the equivalent solutions has been chosen already.
        double[] start = Arrays.stream(binding.start).allMatch(Double::isNaN) ? solution.values : binding.start;
        boolean needsFormula = !spec.predictions.isEmpty() && spec.noise.y() != null;
        Method calibrating =
                needsFormula || binding.design.isExtended() ? estimator.spec.bind(binding.forOtherX()) : method;
        List<String> notes = new ArrayList<>(earlier);
        notes.addAll(minima.notes());
        Quantities quantities = Calibration.extend(binding.quantities, spec, calibrating, solution, notes::add);
        SolvedProblem fitted =
                new SolvedProblem(method, minima.withBest(solution), quantities, estimator.scalesErrors(), start);
        return new Fit(
                fitted,
                binding.given,
                new Minima(solution, minima.met(), notes),
                () -> sounder(estimator.spec, design, fitted),
                new OwnErrors(estimator.spec.errors(), method, fitted.quantities.names(), fitted.quantities.graphs()));
    }

    private static Optional<SolvedProblem> sounder(EstimatorSpec spec, Design design, SolvedProblem fitted) {
        double[] near = fitted.solution.values;
        return spec.sounderForMeasured(fitted.method, design)
                .filter(method -> method.absolute || fitted.dof > 0)
                .flatMap(method -> Optional.of(
                                method.fit(near, SearchSettings.USUAL).best())
                        .filter(found -> found.outcome.usable)
                        .map(found -> new SolvedProblem(method, found, fitted.quantities, spec.scalesErrors(), near)));
    }

    /** Searching among whitened points costs n times as much, so the start comes from a fit that ignores the correlations. */
    private static double[] roughly(Binding binding) {
        return WlsMethod.of(binding.given)
                .fit(binding.start, SearchSettings.USUAL)
                .best()
                .values;
    }
}
