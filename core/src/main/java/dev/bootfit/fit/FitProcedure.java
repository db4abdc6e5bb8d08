package dev.bootfit.fit;

import dev.bootfit.data.Data;
import dev.bootfit.data.InputException;
import dev.bootfit.internal.estimator.Method;
import dev.bootfit.internal.estimator.Methods;
import dev.bootfit.internal.model.Binding;
import dev.bootfit.internal.model.ModelSpec;
import dev.bootfit.internal.model.NamedModels;
import dev.bootfit.internal.noise.Uncertainties;
import dev.bootfit.internal.refit.Calibration;
import dev.bootfit.internal.refit.SolvedProblem;
import dev.bootfit.internal.solve.Solution;
import dev.bootfit.internal.support.Backing;
import java.util.ArrayList;
import java.util.List;

/** The steps from a model, data and an estimator to a fit. */
final class FitProcedure {
    private FitProcedure() {}

    static Fit fit(Model model, Data data, Estimator estimator) {
        ModelSpec spec = Backing.of(model);
        Binding binding = new Binding(spec, data);
        Method method = Backing.of(estimator).apply(binding.design);
        if (binding.design.isExtended() && !method.name.equals("wls"))
            throw new InputException("constraints and correlated errors need the estimator wls, not " + method.name);
        method.tuning = estimator.tuning;
        SolvedProblem.checkScatter(method, estimator.scalesErrors());
        List<String> notes = new ArrayList<>(method.caveats);
        Solution solution = method.fit(data.covariance().isEmpty() ? binding.start : roughly(binding), notes);
        if (spec.named
                && spec.text.equals(NamedModels.DAMPED_COSINE)
                && solution.outcome.usable
                && spec.bounds.isEmpty()) {
            solution = method.solver()
                    .solve(
                            binding.design.observed,
                            NamedModels.tidyCosine(binding.design.curve.names, solution.values));
        }
        double[] start = spec.named ? Uncertainties.constant(binding.start.length, Double.NaN) : binding.start;
        return new Fit(
                new SolvedProblem(
                        method,
                        solution,
                        Calibration.extend(
                                binding.quantities,
                                spec,
                                binding.design.isExtended() ? Methods.wls(binding.given) : method,
                                solution),
                        estimator.scalesErrors(),
                        start),
                binding.given,
                solution.trace,
                notes);
    }

    /** Searching among whitened points costs n times as much, so the start comes from a fit that ignores the correlations. */
    private static double[] roughly(Binding binding) {
        return Methods.wls(binding.given).fit(binding.start, new ArrayList<>()).values;
    }
}
