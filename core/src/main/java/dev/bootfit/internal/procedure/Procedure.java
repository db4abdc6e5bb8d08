package dev.bootfit.internal.procedure;

import dev.bootfit.internal.model.binding.Binding;
import dev.bootfit.internal.model.binding.ModelSpec;
import dev.bootfit.internal.model.binding.NamedModels;
import dev.bootfit.internal.model.binding.Quantities;
import dev.bootfit.internal.model.problem.Design;
import dev.bootfit.internal.solve.careful.Solution;
import dev.bootfit.internal.solve.estimator.EstimatorSpec;
import dev.bootfit.internal.solve.estimator.Method;
import dev.bootfit.internal.solve.refit.Calibration;
import dev.bootfit.internal.solve.refit.SolvedProblem;
import dev.bootfit.internal.solve.search.Forms;
import dev.bootfit.internal.solve.search.Minima;
import dev.bootfit.internal.solve.search.SearchSettings;
import dev.bootfit.result.Note;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** A model and an estimator, bound to a design: all that takes a data set of that design to its fit. Immutable. */
public record Procedure(ModelSpec model, EstimatorSpec estimator, Binding binding) {
    /**
     * Fits one data set.
     *
     * @param data the binding's design, or the same with other readings
     * @param from where the search starts; NaN where it has no start
     * @param earlier what the user should know already of how the fit was come by
     */
    public SingleFit fit(Design data, double[] from, List<Note> earlier) {
        Design design = estimator.keepingOutsideErrors(
                data, trial -> trial.fit(from, SearchSettings.USUAL).best().loss);
        Method method = estimator.bind(design);
        SolvedProblem.checkScatter(method, estimator.scalesErrors());
        return finish(data, design, method, method.fit(from, estimator.search()), from, earlier);
    }

    /** Fits the binding's own data with no search, from parameters that are known to lie at their least minimum. */
    public SingleFit near(double[] values) {
        Design design = binding.design;
        Method method = estimator.bind(design);
        SolvedProblem.checkScatter(method, estimator.scalesErrors());
        Solution found = method.solver().solve(design.observed, values);
        double[] plain = found.outcome.usable ? Forms.plainest(design, found.values, binding.start) : found.values;
        if (!Arrays.equals(plain, found.values)) found = method.solver().solve(design.observed, plain);
        return finish(design, design, method, Minima.of(found), binding.start, List.of());
    }

    private SingleFit finish(
            Design data, Design design, Method method, Minima minima, double[] from, List<Note> earlier) {
        Solution solution = minima.best();
        double[] upright = NamedModels.upright(model, design.curve.names, solution.values);
        if (solution.outcome.usable && !Arrays.equals(upright, solution.values))
            solution = method.solver().solve(design.observed, upright);
        // Where there is no start, the plainest of the equivalent solutions has been chosen already.
        double[] start = Arrays.stream(binding.start).allMatch(Double::isNaN) ? solution.values : binding.start;
        boolean needsFormula = !model.predictions.isEmpty() && model.noise.y() != null;
        Method calibrating = needsFormula || data.isExtended() ? estimator.bind(binding.forOtherX()) : method;
        List<Note> notes = new ArrayList<>(earlier);
        notes.addAll(minima.notes());
        Quantities quantities = Calibration.extend(binding.quantities, model, calibrating, solution, notes::add);
        SolvedProblem fitted =
                new SolvedProblem(method, minima.withBest(solution), quantities, estimator.scalesErrors(), start);
        return new SingleFit(
                this,
                new ErrorBars(fitted, estimator),
                estimator.checks(),
                new Minima(solution, minima.met(), notes),
                () -> sounder(design, fitted),
                solved -> SearchTest.of(solved, estimator, from));
    }

    private Optional<SingleFit> sounder(Design design, SolvedProblem fitted) {
        double[] near = fitted.solution.values;
        return estimator
                .sounderForMeasured(fitted.method, design)
                .filter(method -> method.absolute || fitted.dof > 0)
                .map(method -> new SolvedProblem(
                        method,
                        method.fit(near, SearchSettings.USUAL).best(),
                        fitted.quantities,
                        estimator.scalesErrors(),
                        near))
                .filter(other -> other.solution.outcome.usable)
                .map(other -> new SingleFit(
                        this,
                        new ErrorBars(other),
                        true,
                        Minima.of(other.solution),
                        Optional::empty,
                        unused -> List.of()));
    }
}
