package dev.bootfit.internal.experiment;

import dev.bootfit.data.DataException;
import dev.bootfit.data.InputException;
import dev.bootfit.fit.Estimator;
import dev.bootfit.fit.Fit;
import dev.bootfit.fit.Model;
import dev.bootfit.fit.NoFitException;
import dev.bootfit.internal.estimator.CountMethod;
import dev.bootfit.internal.estimator.EstimatorSpec;
import dev.bootfit.internal.estimator.Method;
import dev.bootfit.internal.model.Binding;
import dev.bootfit.internal.model.ModelSpec;
import dev.bootfit.internal.noise.NoiseShape;
import dev.bootfit.internal.noise.Uncertainties;
import dev.bootfit.internal.problem.Design;
import dev.bootfit.internal.problem.FittedPoints;
import dev.bootfit.internal.problem.Sample;
import dev.bootfit.internal.refit.SolvedProblem;
import dev.bootfit.internal.solve.Solution;
import dev.bootfit.internal.support.Backing;
import dev.bootfit.internal.support.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** The true parameters, points and noise of an experiment. */
final class Truth {
    final Sample points;
    final Uncertainties noise;
    final NoiseShape shape;

    private final Binding binding;
    private final double[] parameters;

    Truth(StudySetup setup) {
        ModelSpec spec = Backing.of(setup.model, ModelSpec.class);
        if (!spec.predictions.isEmpty() || !spec.inversions.isEmpty())
            throw new InputException("a study takes no predictions or inversions; derive the quantity by a formula");
        binding = new Binding(spec, setup.data);
        Design design = binding.design;
        List<String> names = design.curve.names;
        Binding.checkNames("a true value", setup.truth.keySet(), names);
        Model model = setup.model;
        boolean partial = !setup.truth.keySet().containsAll(names);
        for (String name : partial ? setup.truth.keySet() : Set.<String>of())
            model = model.withFixed(name, setup.truth.getOrDefault(name, 0.0));
        Uncertainties given =
                setup.trueNoise == null ? design.stated : new Binding(spec, setup.trueNoise).design.stated;
        shape = Backing.of(setup.shape, NoiseShape.class).equals(NoiseShape.NORMAL)
                        && setup.estimators.stream().anyMatch(e -> CountMethod.NAMES.contains(e.name()))
                ? NoiseShape.POISSON
                : Backing.of(setup.shape, NoiseShape.class);
        boolean counts = shape.equals(NoiseShape.POISSON);
        Fit fit = partial || (!given.any() && !counts) ? fit(model, setup, counts) : null;
        parameters = names.stream()
                .mapToDouble(name -> setup.truth.containsKey(name) || fit == null
                        ? setup.truth.getOrDefault(name, Double.NaN)
                        : fit.estimate(name).value())
                .toArray();
        if (!Arrays.equals(parameters, design.curve.clip(parameters)))
            throw new InputException("a true value lies outside its bounds; change one of them");
        double[] x = fit != null && setup.truth.isEmpty() && !design.isExtended() ? fit.fittedX() : design.observed.x;
        double[] y = design.curveAt(x, parameters);
        for (int i = 0; i < y.length; i++) {
            if (!Double.isFinite(y[i]))
                throw new DataException(
                        design.curve.predictorNames.get(0),
                        i,
                        "the model is undefined here at the true parameters; change the design or the truth");
        }
        points = new Sample(x, y, null);
        noise = counts
                ? new Uncertainties(
                        null,
                        Arrays.stream(y)
                                .map(mean -> Math.sqrt(Math.max(0, mean)))
                                .toArray(),
                        null)
                : fit != null && (!given.any() || (setup.trueNoise == null && fit.errors() == Fit.Errors.SCALED))
                        ? estimatedNoise(Backing.of(fit, SolvedProblem.class))
                        : given;
        if (IntStream.range(0, y.length).allMatch(i -> noise.sx(i) + noise.sy(i) == 0))
            throw new InputException("the experiment has no noise; state uncertainties");
    }

    /** With several estimators the truth must favour none, so it is that of the usual one. */
    private static Fit fit(Model model, StudySetup setup, boolean counts) {
        Fit fit = model.fit(
                setup.data,
                setup.estimators.size() == 1 ? setup.estimators.get(0) : Estimator.named(counts ? "poisson" : "auto"));
        if (fit.status() != Fit.Status.CONVERGED)
            throw new NoFitException("the data give no fit to take as the truth: " + fit.failure());
        return fit;
    }

    private static Uncertainties estimatedNoise(SolvedProblem fitted) {
        if (fitted.isPerfect())
            throw new InputException(
                    "there are no uncertainties, and no scatter to estimate the noise from; state uncertainties");
        Uncertainties shape = fitted.method.noise(
                new FittedPoints(fitted.method.problem, false).at(fitted.design().observed, fitted.solution.values));
        return (shape.any()
                        ? shape
                        : new Uncertainties(
                                null, Doubles.constant(fitted.design().size(), 1), null))
                .times(Math.sqrt(fitted.variance));
    }

    /** An estimator, as it would stand on the true points with noise of the true size. */
    SolvedProblem fitted(Estimator estimator) {
        Design design = binding.design.with(points);
        Method method = Backing.of(estimator, EstimatorSpec.class).bind(design);
        SolvedProblem.checkScatter(method, estimator.scalesErrors());
        double[] slopes = design.slopeAt(points.x, parameters);
        double[] shifted = points.y.clone();
        for (int i = 0; i < shifted.length; i++)
            shifted[i] += Math.sqrt(noise.varianceAcross(i, noise.sx == null ? 0 : slopes[i]));
        Solution solution = method.assume(parameters, new Sample(points.x, shifted, null));
        if (!solution.outcome.usable)
            throw new InputException("at the truth this design does not fix every parameter for " + method.name
                    + "; change the design or fix a parameter");
        return new SolvedProblem(method, solution, binding.quantities, estimator.scalesErrors(), parameters);
    }
}
