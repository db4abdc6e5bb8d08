package dev.bootfit.internal.experiment;

import dev.bootfit.data.DataException;
import dev.bootfit.data.InputException;
import dev.bootfit.fit.Estimator;
import dev.bootfit.fit.Fit;
import dev.bootfit.fit.Model;
import dev.bootfit.fit.NoFitException;
import dev.bootfit.fit.NoiseModel;
import dev.bootfit.internal.estimator.CountMethod;
import dev.bootfit.internal.estimator.EstimatorSpec;
import dev.bootfit.internal.estimator.Method;
import dev.bootfit.internal.model.Binding;
import dev.bootfit.internal.model.ModelSpec;
import dev.bootfit.internal.noise.NoiseShape;
import dev.bootfit.internal.noise.NoiseStep;
import dev.bootfit.internal.noise.NoiseTerm;
import dev.bootfit.internal.noise.NoisyPoints;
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
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** The true parameters, points and noise of an experiment. */
final class Truth {
    final Sample points;
    final Uncertainties noise;
    final NoiseShape shape;
    final int measured;
    private final Binding binding;
    private final double[] parameters;

    Truth(StudySetup setup) {
        ModelSpec spec = Backing.of(setup.model, ModelSpec.class);
        if (!spec.predictions.isEmpty() || !spec.inversions.isEmpty())
            throw new InputException("a study takes no predictions or inversions; derive the quantity by a formula");
        binding = new Binding(spec, setup.data);
        Design design = binding.design;
        measured = design.measured();
        List<String> names = design.curve.names;
        Binding.checkNames("a true value", setup.truth.keySet(), names);
        Model model = setup.model;
        boolean partial = !setup.truth.keySet().containsAll(names);
        for (String name : partial ? setup.truth.keySet() : Set.<String>of())
            model = model.withFixed(name, setup.truth.getOrDefault(name, 0.0));
        boolean noiseIsGiven = setup.trueNoise != null || setup.trueRules != null;
        Design given = noiseIsGiven ? trueDesign(setup) : design;
        NoiseShape asked = Backing.of(setup.shape, NoiseShape.class);
        boolean counts = asked.equals(NoiseShape.POISSON)
                || (asked.equals(NoiseShape.NORMAL)
                        && setup.estimators.stream().anyMatch(e -> CountMethod.NAMES.contains(e.name())));
        Fit fit = partial || (!given.stated.any() && !counts) ? fit(model, setup, counts) : null;
        parameters = names.stream()
                .mapToDouble(name -> setup.truth.containsKey(name) || fit == null
                        ? setup.truth.getOrDefault(name, Double.NaN)
                        : fit.estimate(name).value())
                .toArray();
        if (!Arrays.equals(parameters, design.curve.clip(parameters)))
            throw new InputException("a true value lies outside its bounds; change one of them");
        SolvedProblem fitted = fit == null ? null : Backing.of(fit, SolvedProblem.class);
        boolean fromScatter = fitted != null
                && !counts
                && (!given.stated.any()
                        || (!noiseIsGiven
                                && (fitted.method.estimatesNoise() || (fitted.rescaled && fitted.method.absolute))));
        NoisyPoints estimated = fitted != null && fromScatter ? estimatedNoise(fitted) : null;
        double[] x = design.observed.x;
        if (fit != null && setup.truth.isEmpty() && !design.isExtended())
            x = estimated != null ? estimated.x() : fit.fittedX();
        points = onCurve(design, x);
        if (counts) noise = CountMethod.noise(design, points.y);
        else noise = estimated != null ? estimated.noise() : given.with(points).stated;
        boolean serial = fitted != null && fromScatter && fitted.design().noise.has(NoiseTerm.AR1) && asked.phi() == 0;
        if (counts) shape = NoiseShape.POISSON;
        else
            shape = fitted != null && serial ? asked.serial(asked.name(), fitted.solution.noise[NoiseStep.PHI]) : asked;
        if (IntStream.range(0, x.length).allMatch(i -> noise.sx(i) + noise.sy(i) == 0))
            throw new InputException("the experiment has no noise; state uncertainties");
    }

    private static Design trueDesign(StudySetup setup) {
        Model model = setup.model.withNoise(setup.trueRules == null ? NoiseModel.stated() : setup.trueRules);
        Design design = new Binding(
                        Backing.of(model, ModelSpec.class), setup.trueNoise == null ? setup.data : setup.trueNoise)
                .design;
        if (!design.noise.terms().isEmpty())
            throw new InputException(
                    "the true noise has nothing to estimate; give it as formulas, and any correlation as its shape");
        return design;
    }

    private Sample onCurve(Design design, double[] x) {
        double[] y = design.curveAt(x, parameters);
        for (int i = 0; i < y.length; i++) {
            if (!Double.isFinite(y[i]))
                throw new DataException(
                        design.curve.predictorNames.get(0),
                        i,
                        "the model is undefined here at the true parameters; change the design or the truth");
        }
        return new Sample(x, y, null);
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

    private static NoisyPoints estimatedNoise(SolvedProblem fitted) {
        if (fitted.isPerfect())
            throw new InputException(
                    "there are no uncertainties, and no scatter to estimate the noise from; state uncertainties");
        Sample data = fitted.design().observed;
        NoisyPoints drawn = fitted.method.drawn(
                new FittedPoints(fitted.method.problem, false).at(data, fitted.solution.values),
                data,
                fitted.solution.noise);
        Uncertainties shape =
                drawn.noise().any() ? drawn.noise() : new Uncertainties(null, Doubles.constant(data.size(), 1), null);
        return new NoisyPoints(drawn.x(), drawn.y(), shape.times(Math.sqrt(fitted.variance)));
    }

    /** An estimator, as it would stand on the true points with noise of the true size. Only one of several estimates the noise. */
    SolvedProblem fitted(Estimator estimator, boolean estimatesNoise) {
        Method method = Backing.of(estimator, EstimatorSpec.class).bind(design(estimator, estimatesNoise));
        SolvedProblem.checkScatter(method, estimator.scalesErrors());
        return assume(method, estimator)
                .orElseThrow(() -> new InputException("at the truth this design does not fix every parameter for "
                        + method.name + "; change the design or fix a parameter"));
    }

    /** The same for the method whose limits are recommended where those of the estimator are biased. */
    Optional<SolvedProblem> sounder(Estimator estimator, SolvedProblem own) {
        return Backing.of(estimator, EstimatorSpec.class)
                .sounder(own.method, design(estimator, own.method.estimatesNoise()))
                .flatMap(method -> assume(method, estimator));
    }

    private Design design(Estimator estimator, boolean estimatesNoise) {
        Design design = Backing.of(estimator, EstimatorSpec.class)
                .keepingOutsideErrors(binding.design.with(points), method -> method.assume(parameters, shifted()).loss);
        return estimatesNoise ? design : design.with(design.noise.withoutTerms());
    }

    /** The true points, each moved by the size of its noise. */
    private Sample shifted() {
        double[] slopes = binding.design.slopeAt(points.x, parameters);
        double[] shifted = points.y.clone();
        for (int i = 0; i < shifted.length; i++)
            shifted[i] += Math.sqrt(noise.varianceAcross(i, noise.sx == null ? 0 : slopes[i]));
        return new Sample(points.x, shifted, null);
    }

    private Optional<SolvedProblem> assume(Method method, Estimator estimator) {
        Solution solution = method.assume(parameters, shifted());
        return solution.outcome.usable
                ? Optional.of(
                        new SolvedProblem(method, solution, binding.quantities, estimator.scalesErrors(), parameters))
                : Optional.empty();
    }
}
