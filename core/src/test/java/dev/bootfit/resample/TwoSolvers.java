package dev.bootfit.resample;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.bootfit.fit.Fit;
import dev.bootfit.internal.engine.support.Backing;
import dev.bootfit.internal.model.problem.Sample;
import dev.bootfit.internal.procedure.SingleFit;
import dev.bootfit.internal.simulate.replicate.Engine;
import dev.bootfit.internal.simulate.replicate.FitEngine;
import dev.bootfit.internal.simulate.scheme.Scheme;
import dev.bootfit.internal.solve.careful.ErrorRule;
import dev.bootfit.internal.solve.careful.Solution;
import dev.bootfit.internal.solve.careful.Solver;
import dev.bootfit.internal.solve.refit.SolvedProblem;
import java.util.Arrays;
import java.util.List;

/** Holds the lanes to the careful solver, replicate by replicate. */
final class TwoSolvers {
    private TwoSolvers() {}

    static void check(Fit fit, Resampling resampling) {
        SolvedProblem fitted = SingleFit.of(fit).fitted;
        Simulation runs = fit.simulate(resampling);
        List<double[]> samples =
                fitted.curve().names.stream().map(runs::samples).toList();
        Engine engine = new FitEngine(fitted, Backing.of(resampling, Scheme.class), true);
        Solver careful = fitted.method.solver();
        ErrorRule rule = fitted.method.errorRule().orElse(null);
        int compared = 0;
        for (int i = 0; i < runs.replicates(); i++) {
            engine.run(runs.seed(), i, 1);
            Sample sample = engine.replicate(0).sample;
            Solution expected = careful.solve(sample, fitted.solution.values);
            if (!expected.outcome.usable) continue;
            compared++;
            for (int j = 0; j < samples.size(); j++) {
                double error = expected.curvature.error(j) * Math.sqrt(fitted.varianceAt(expected.loss));
                if (rule != null)
                    error = Math.sqrt(Arrays.stream(rule.root(sample, expected.values)[j])
                            .map(v -> v * v)
                            .sum());
                assertThat(samples.get(j)[i]).as("replicate %d", i).isCloseTo(expected.values[j], within(1e-3 * error));
                assertThat(engine.errors(1)[j][0])
                        .as("error of replicate %d", i)
                        .isCloseTo(error, withinPercentage(0.5));
            }
        }
        assertThat(compared).isGreaterThan((int) (0.9 * runs.replicates()));
    }
}
