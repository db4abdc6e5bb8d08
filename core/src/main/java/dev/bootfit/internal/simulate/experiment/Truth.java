package dev.bootfit.internal.simulate.experiment;

import dev.bootfit.data.InputException;
import dev.bootfit.fit.Estimator;
import dev.bootfit.fit.NoFitException;
import dev.bootfit.internal.engine.support.Backing;
import dev.bootfit.internal.model.binding.Binding;
import dev.bootfit.internal.model.binding.ModelSpec;
import dev.bootfit.internal.model.noise.NoiseSpec;
import dev.bootfit.internal.model.noise.Uncertainties;
import dev.bootfit.internal.model.problem.Design;
import dev.bootfit.internal.model.problem.Sample;
import dev.bootfit.internal.procedure.Procedure;
import dev.bootfit.internal.procedure.SingleFit;
import dev.bootfit.internal.solve.careful.Solution;
import dev.bootfit.internal.solve.estimator.EstimatorSpec;
import dev.bootfit.internal.solve.estimator.Estimators;
import dev.bootfit.internal.solve.estimator.Method;
import dev.bootfit.internal.solve.refit.Centre;
import dev.bootfit.internal.solve.refit.SolvedProblem;
import dev.bootfit.internal.solve.search.SearchSettings;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The truth of an experiment as the fitted model meets it: where its fits lie, and what they aim at. */
final class Truth {
    /** With a random x, the fit to noise-free data takes about so many points. */
    private static final int MANY = 4000;

    final TruePoints source;
    final Sample points;
    final Uncertainties noise;
    private final StudySetup setup;
    private final ModelSpec spec;
    private final Binding binding;

    /** The true parameters, or for a model that is not the true one its fit to noise-free data. */
    private final double[] parameters;

    Truth(StudySetup setup) {
        this.setup = setup;
        spec = Backing.of(setup.assuming(setup.model), ModelSpec.class);
        if (!spec.predictions.isEmpty() || !spec.inversions.isEmpty())
            throw new InputException("a study takes no predictions or inversions; derive the quantity by a formula");
        binding = new Binding(spec, setup.data);
        if (binding.design.isExtended() && (setup.trueModel != null || setup.trueX != null))
            throw new InputException(
                    "a true model or a true x cannot go with constraints, common errors or a covariance matrix; drop those");
        if (setup.trueX != null && !binding.design.noise.terms().isEmpty())
            throw new InputException("a noise model is estimated only at a fixed x; drop it, or the true x");
        if (setup.trueModel != null && !transform(spec).equals(transform(Backing.of(setup.trueModel, ModelSpec.class))))
            throw new InputException(
                    "the true model and the fitted one must have the same left side; to study a fit through logarithms, use the estimator log-linear");
        source = new TruePoints(setup);
        points = source.points;
        noise = source.noise;
        parameters = setup.trueModel == null ? source.parameters : fitWithoutNoise();
    }

    private static String transform(ModelSpec spec) {
        return spec.response != null && spec.transformsResponse()
                ? spec.response.text().replace(" ", "")
                : "";
    }

    /** By the usual estimator, so that the target favours none of those compared. */
    private double[] fitWithoutNoise() {
        Design design = binding.design.with(points);
        if (setup.trueX != null) {
            int[] rows = IntStream.range(0, points.size() * Math.max(1, MANY / points.size()))
                    .map(i -> i % points.size())
                    .toArray();
            double[] x = setup.trueX.spread(rows.length);
            double[] y = source.binding.design.subset(rows).curveAt(x, source.parameters);
            if (!Arrays.stream(y).allMatch(Double::isFinite)) throw TruePoints.undefinedAt(setup.trueX);
            design = design.subset(rows).with(new Sample(x, y, null));
        }
        design = design.with(design.noise.withoutTerms());
        Method method = Estimators.maximising(setup.trueLikelihood()).binder().apply(design);
        Solution best = method.fit(binding.start, SearchSettings.USUAL).best();
        Solution near = method.fit(withTrueValues(design.curve.names, binding.start), SearchSettings.USUAL)
                .best();
        // Of two that are as good, the one near the true values has their signs and order.
        if (near.outcome.usable && !(best.outcome.usable && best.loss < near.loss * (1 - 1e-6) - 1e-9)) best = near;
        if (!best.outcome.usable)
            throw new NoFitException(
                    "the model has no fit to the true curve without noise, so its parameters have no target; give starts, or change the model or the design");
        return best.values;
    }

    private double[] withTrueValues(List<String> names, double[] otherwise) {
        List<String> known = source.binding.design.curve.names;
        return IntStream.range(0, names.size())
                .mapToDouble(j ->
                        known.contains(names.get(j)) ? source.parameters[known.indexOf(names.get(j))] : otherwise[j])
                .toArray();
    }

    /** The uncertainties that the estimators are given. */
    Uncertainties stated() {
        return binding.design.stated;
    }

    /** Those of them that are formulas. */
    NoiseSpec rules() {
        return binding.design.noise;
    }

    /** What each quantity of an estimator aims at. */
    double[] targets(SolvedProblem fitted) {
        if (setup.trueModel == null) return Centre.of(fitted).estimates;
        return withTrueValues(
                fitted.quantities.names(),
                fitted.quantities.values(withTrueValues(fitted.curve().names, fitted.solution.values)));
    }

    /** Where a quantity's target comes from, in words. */
    String target(int quantity) {
        String name = binding.quantities.names().get(quantity);
        if (setup.truth.containsKey(name)) return "the true value";
        if (source.binding.design.curve.names.contains(name))
            return setup.trueModel == null ? "the fit to the data" : "the true model's fit to the data";
        return binding.quantities.parameter(quantity) >= 0
                ? "the fit to noise-free data"
                : "its formula at the parameters' targets";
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

    /** Whether the weights of outside measurements follow each data set's own scatter, which lanes cannot do. */
    boolean reweighsConstraints(EstimatorSpec estimator) {
        return estimator.scalesErrors() && binding.design.measured() < binding.design.size();
    }

    /** What a user's fit does with a data set, but that it starts at the truth unless the study searches. */
    Function<Sample, SingleFit> procedure(EstimatorSpec estimator, boolean estimatesNoise) {
        Procedure procedure = new Procedure(spec, estimator, binding);
        Design design = estimatesNoise ? binding.design : binding.design.with(binding.design.noise.withoutTerms());
        return sample -> procedure.fit(design.with(sample), setup.searches ? binding.start : parameters, List.of());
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
