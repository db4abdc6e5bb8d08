package dev.bootfit.internal.simulate.experiment;

import dev.bootfit.data.DataException;
import dev.bootfit.data.InputException;
import dev.bootfit.fit.Estimator;
import dev.bootfit.fit.Fit;
import dev.bootfit.fit.Model;
import dev.bootfit.fit.NoFitException;
import dev.bootfit.fit.NoiseModel;
import dev.bootfit.internal.engine.support.Backing;
import dev.bootfit.internal.engine.support.Doubles;
import dev.bootfit.internal.model.binding.Binding;
import dev.bootfit.internal.model.binding.ModelGraphs;
import dev.bootfit.internal.model.binding.ModelSpec;
import dev.bootfit.internal.model.likelihood.Likelihood;
import dev.bootfit.internal.model.named.NamedNoise;
import dev.bootfit.internal.model.noise.NoiseShape;
import dev.bootfit.internal.model.noise.NoiseStep;
import dev.bootfit.internal.model.noise.NoiseTerm;
import dev.bootfit.internal.model.noise.NoisyPoints;
import dev.bootfit.internal.model.noise.Uncertainties;
import dev.bootfit.internal.model.problem.Design;
import dev.bootfit.internal.model.problem.Sample;
import dev.bootfit.internal.procedure.SingleFit;
import dev.bootfit.internal.simulate.draw.RandomNumber;
import dev.bootfit.internal.solve.estimator.Estimators;
import dev.bootfit.internal.solve.refit.Centre;
import dev.bootfit.internal.solve.refit.SolvedProblem;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** What makes the data of an experiment: the true parameters, points and noise. */
final class TruePoints {
    final Sample points;
    final Uncertainties noise;
    final NoiseShape shape;
    final int measured;
    final Binding binding;
    final double[] parameters;

    /** The true curve, with the true noise as graphs. */
    final Design noisy;

    TruePoints(StudySetup setup) {
        Model source = setup.assuming(setup.trueModel == null ? setup.model : setup.trueModel);
        binding = new Binding(Backing.of(source, ModelSpec.class), setup.data);
        Design design = binding.design;
        measured = design.measured();
        List<String> names = design.curve.names;
        ModelGraphs.checkNames("a true value", setup.truth.keySet(), names);
        Model model = source;
        boolean partial = !setup.truth.keySet().containsAll(names);
        for (String name : partial ? setup.truth.keySet() : Set.<String>of())
            model = model.withFixed(name, setup.truth.getOrDefault(name, 0.0));
        boolean noiseIsGiven = setup.trueNoise != null || setup.trueRules != null;
        Design given = noiseIsGiven ? trueDesign(source, setup) : design;
        NoiseShape asked = Backing.of(setup.shape, NoiseShape.class);
        Likelihood likelihood = setup.trueLikelihood();
        boolean counts = likelihood.isDiscrete();
        Fit fit = partial || (!given.stated.any() && !counts) ? fit(model, setup) : null;
        parameters = names.stream()
                .mapToDouble(name -> setup.truth.containsKey(name) || fit == null
                        ? setup.truth.getOrDefault(name, Double.NaN)
                        : fit.estimate(name).value())
                .toArray();
        if (!Arrays.equals(parameters, design.curve.clip(parameters)))
            throw new InputException("a true value lies outside its bounds; change one of them");
        SolvedProblem fitted = fit == null ? null : SingleFit.of(fit).fitted;
        boolean fromScatter = fitted != null
                && !counts
                && (!given.stated.any()
                        || (!noiseIsGiven
                                && (fitted.method.estimatesNoise() || (fitted.rescaled && fitted.method.absolute))));
        NoisyPoints estimated = fitted != null && fromScatter ? estimatedNoise(fitted) : null;
        double[] x = design.observed.x;
        if (fit != null && setup.truth.isEmpty() && !design.isExtended())
            x = estimated != null ? estimated.x() : fit.fittedX();
        if (setup.trueX != null
                && !Arrays.stream(design.curveAt(setup.trueX.spread(x.length), parameters))
                        .allMatch(Double::isFinite)) throw undefinedAt(setup.trueX);
        points = onCurve(design, setup.trueX == null ? x : setup.trueX.spread(x.length));
        noise = estimated != null
                ? estimated.noise()
                : likelihood.noise(counts ? design : given.with(points), points.y);
        noisy = estimated != null ? design.with(noise) : given;
        boolean serial = fitted != null && fromScatter && fitted.design().noise.has(NoiseTerm.AR1) && asked.phi() == 0;
        NamedNoise named = fitted != null && fromScatter && asked.phi() == 0 && !asked.isClustered()
                ? fitted.method.correlatedNoise().orElse(null)
                : null;
        if (counts) shape = likelihood.shape();
        else if (fitted != null && named != null)
            shape = asked.filtered(named.estimated(fitted.solution.noise).innovations());
        else
            shape = fitted != null && serial ? asked.serial(asked.name(), fitted.solution.noise[NoiseStep.PHI]) : asked;
        if (IntStream.range(0, x.length).allMatch(i -> noise.sx(i) + noise.sy(i) == 0))
            throw new InputException("the experiment has no noise; state uncertainties");
    }

    private static Design trueDesign(Model source, StudySetup setup) {
        Model model = source.withNoise(setup.trueRules == null ? NoiseModel.stated() : setup.trueRules);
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
    private static Fit fit(Model model, StudySetup setup) {
        Fit fit = model.fit(
                setup.data,
                setup.estimators.size() == 1 && setup.trueModel == null
                        ? setup.estimators.get(0)
                        : Estimator.named(
                                Estimators.maximising(setup.trueLikelihood()).name()));
        if (fit.status() != Fit.Status.CONVERGED)
            throw new NoFitException("the data give no fit to take as the truth: " + fit.failure());
        return fit;
    }

    private static NoisyPoints estimatedNoise(SolvedProblem fitted) {
        if (fitted.isPerfect())
            throw new InputException(
                    "there are no uncertainties, and no scatter to estimate the noise from; state uncertainties");
        Sample data = fitted.design().observed;
        NoisyPoints drawn = fitted.drawn(Centre.of(fitted));
        Uncertainties shape =
                drawn.noise().any() ? drawn.noise() : new Uncertainties(null, Doubles.constant(data.size(), 1), null);
        return new NoisyPoints(drawn.x(), drawn.y(), shape.times(Math.sqrt(fitted.variance)));
    }

    static InputException undefinedAt(RandomNumber trueX) {
        return new InputException(
                "the true x, " + trueX.text()
                        + ", takes values at which the true model is undefined; choose a distribution that keeps within its range");
    }
}
