package dev.bootfit.fit;

import dev.bootfit.internal.engine.random.Distributions;
import dev.bootfit.internal.limits.check.Finding;
import dev.bootfit.internal.limits.residual.Sandwich;
import dev.bootfit.internal.model.named.NoiseLikelihood;
import dev.bootfit.internal.model.noise.NoisePosterior;
import dev.bootfit.internal.model.noise.NoiseSpec;
import dev.bootfit.internal.model.noise.NoiseStep;
import dev.bootfit.internal.model.noise.NoiseTerm;
import dev.bootfit.internal.model.noise.Uncertainties;
import dev.bootfit.internal.model.problem.FittedPoints;
import dev.bootfit.internal.procedure.FittedData;
import dev.bootfit.internal.procedure.SingleFit;
import dev.bootfit.internal.solve.refit.Centre;
import dev.bootfit.internal.solve.refit.SolvedProblem;
import dev.bootfit.result.Limits;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** What the residuals of a converged fit show: its checks, its estimated noise and its sandwich. Thread-safe. */
final class CheckReport {
    private final SingleFit data;
    private final SolvedProblem fitted;
    private final Centre centre;

    CheckReport(SingleFit data) {
        this.data = data;
        fitted = data.fitted;
        centre = data.centre();
    }

    List<Finding> findings() {
        return data.checked
                ? Objects.requireNonNullElse(data.sounder(), data).assessment().findings()
                : List.of();
    }

    /** The checks that count against anything. */
    List<Finding> objections() {
        return IntStream.range(0, data.checked ? centre.estimates.length : 0)
                .mapToObj(q -> data.quote(q, 0.95, null).advice)
                .flatMap(advice -> advice.reasons().stream().limit(advice.shapeIsWrong() ? 1 : Long.MAX_VALUE))
                .distinct()
                .toList();
    }

    /** The estimated parameters of the noise. Their errors are their spreads under the restricted likelihood. */
    List<Estimate> noiseParameters() {
        if (!fitted.method.estimatesNoise()) return List.of();
        NoiseSpec spec = fitted.design().noise;
        NoisePosterior posterior = data.assessment().posterior();
        List<Estimate> found = new ArrayList<>();
        if (spec.hasNamed()) {
            NoiseLikelihood named = data.assessment().namedNoise();
            // A drift that has no share has no time constant either.
            for (int k = 0; k < named.noise.names().size(); k++)
                found.add(
                        k > 0 && centre.noise[NoiseStep.NAMED] == 0
                                ? estimate(named.noise.names().get(k), Double.NaN, Double.NaN)
                                : estimate(
                                        named.noise.names().get(k), centre.noise[NoiseStep.NAMED + k], named.error(k)));
            if (spec.has(NoiseTerm.SCATTER)) return List.copyOf(found);
        }
        if (spec.has(NoiseTerm.POWER))
            found.add(estimate("q", centre.noise[NoiseStep.Q], posterior.sd(NoisePosterior.Scenario::q)));
        if (spec.has(NoiseTerm.AR1))
            found.add(estimate("phi", centre.noise[NoiseStep.PHI], posterior.sd(NoisePosterior.Scenario::phi)));
        FittedPoints points = new FittedPoints(fitted.method.problem, false).at(centre.sample, centre.parameters);
        Uncertainties noise =
                fitted.method.drawn(points, centre.sample, centre.noise).noise();
        Uncertainties stated = points.noise();
        int[] sets = fitted.design().sets();
        double[] dofs = spec.has(NoiseTerm.PER_SET) ? data.assessment().setDofs() : new double[] {fitted.dof};
        for (int set = 0; set < dofs.length; set++) {
            int own = set;
            int i = IntStream.range(0, sets.length)
                    .filter(k -> sets[k] == own)
                    .reduce((a, b) -> Math.abs(points.y[b]) > Math.abs(points.y[a]) ? b : a)
                    .orElseThrow();
            double s = Math.sqrt(fitted.variance)
                    * noise.sy(i)
                    / StrictMath.pow(Math.abs(points.y[i]), centre.noise[NoiseStep.Q])
                    / (stated.any() ? stated.sy(i) : 1);
            boolean plain = !spec.has(NoiseTerm.POWER) && !spec.correlates();
            found.add(estimate(
                    dofs.length == 1 ? "s" : "s" + (set + 1), s, plain ? s / Math.sqrt(2 * dofs[set]) : Double.NaN));
        }
        return List.copyOf(found);
    }

    Limits scatterLimits(double level) {
        NoiseLikelihood named = data.assessment().namedNoise();
        return new Limits(
                named.whereSquaresAre(Distributions.chiSquareQuantile((1 + level) / 2, fitted.dof)),
                named.whereSquaresAre(Distributions.chiSquareQuantile((1 - level) / 2, fitted.dof)));
    }

    private static Estimate estimate(String name, double value, double error) {
        return new Estimate(name, value, error, Double.NaN, Estimate.State.FITTED);
    }

    SandwichLimits sandwichLimits(int quantity, double level, List<?> clusters) {
        int[] numbered = data.numbered(clusters);
        if (!data.isDetermined(quantity) || !data.hasSandwich())
            return new SandwichLimits(Interval.of(FittedData.NO_SANDWICH), Double.NaN, Double.NaN);
        Sandwich sandwich = data.chosenSandwich(quantity, numbered);
        return new SandwichLimits(
                Interval.of(sandwich.limits(centre.estimates[quantity], level)), sandwich.error(), sandwich.dof());
    }
}
