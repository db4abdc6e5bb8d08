package dev.bootfit.internal.simulate.experiment;

import dev.bootfit.data.Data;
import dev.bootfit.fit.Estimator;
import dev.bootfit.fit.Model;
import dev.bootfit.fit.NoiseModel;
import dev.bootfit.internal.engine.support.Backing;
import dev.bootfit.internal.model.binding.ModelSpec;
import dev.bootfit.internal.model.likelihood.Likelihood;
import dev.bootfit.internal.model.likelihood.NormalLikelihood;
import dev.bootfit.internal.model.likelihood.PoissonLikelihood;
import dev.bootfit.internal.model.noise.NoiseShape;
import dev.bootfit.internal.simulate.draw.RandomNumber;
import dev.bootfit.internal.simulate.scheme.Scheme;
import dev.bootfit.internal.simulate.scoring.Nesting;
import dev.bootfit.internal.solve.estimator.EstimatorKind;
import dev.bootfit.internal.solve.estimator.EstimatorSpec;
import dev.bootfit.internal.solve.estimator.Estimators;
import dev.bootfit.resample.IntervalKind;
import dev.bootfit.resample.Noise;
import dev.bootfit.resample.Resampling;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** All that defines an experiment. Changed only while a copy is being made. */
public final class StudySetup {
    /** For {@link #checked}. */
    public static final long AS_IS_CHEAP = -1;

    public final Model model;
    public Data data;
    public Map<String, Double> truth = Map.of();

    /** What makes the data, if it is not the model that is fitted. */
    public @Nullable Model trueModel;

    public @Nullable RandomNumber trueX;
    public List<?> clusters = List.of();

    /** The values whose exclusion is counted. */
    public Map<String, Double> nulls = Map.of();

    public @Nullable Data trueNoise;
    public @Nullable NoiseModel trueRules;
    public Noise shape = Noise.normal();
    public List<Estimator> estimators = List.of(Estimator.auto());
    public List<IntervalKind> kinds = List.of(IntervalKind.COVARIANCE, IntervalKind.PROFILE);
    public Resampling inner = Resampling.parametric();

    /** Whether the intervals, if there are none, and the checks are still to be chosen to suit the estimators. */
    public boolean suits;

    public int innerReplicates = 1000;
    public double level = 0.95;

    /** 0 for the default. */
    public long repetitions;

    public long seed = 1;

    /** The repetitions on which the checks are run: 0 for the default, which is none unless recommended limits are asked for. */
    public long checked;

    /** Whether each repetition is fitted as a user's data are, and not from the truth. */
    public boolean searches;

    /** Whether the joint regions are measured. */
    public boolean regions;

    public StudySetup(Model model, Data data) {
        this.model = model;
        this.data = data;
    }

    /** The intervals asked for, and {@code own} if an estimator has a formula for an error. */
    public List<IntervalKind> allKinds() {
        return hasOwnErrors()
                ? Stream.concat(kinds.stream(), Stream.of(IntervalKind.OWN))
                        .distinct()
                        .toList()
                : kinds;
    }

    EstimatorSpec spec(int estimator) {
        return Backing.of(estimators.get(estimator), EstimatorSpec.class);
    }

    boolean hasOwnErrors() {
        return estimators.stream()
                .anyMatch(one -> !Backing.of(one, EstimatorSpec.class).errors().isEmpty());
    }

    List<EstimatorKind> estimatorKinds() {
        return estimators.stream()
                .map(one -> Backing.of(one, EstimatorSpec.class).kind())
                .toList();
    }

    /** What the data are drawn from: the likelihood of the noise that was asked for, or else a discrete one that an estimator assumes. */
    Likelihood trueLikelihood() {
        NoiseShape asked = Backing.of(shape, NoiseShape.class);
        if (asked.isCounts()) return PoissonLikelihood.POISSON;
        Likelihood implied = Estimators.implied(
                        data.predictors(),
                        data.sigmaY().isPresent()
                                || data.sigmaX().isPresent()
                                || trueNoise != null
                                || Backing.of(model, ModelSpec.class).noise.y() != null)
                .likelihood();
        if (implied.isDiscrete() && asked.equals(NoiseShape.NORMAL)) return implied;
        return estimatorKinds().stream()
                .map(EstimatorKind::likelihood)
                .filter(assumed -> assumed.isDiscrete() && asked.equals(NoiseShape.NORMAL))
                .findFirst()
                .orElse(NormalLikelihood.NORMAL);
    }

    /** The nested replicates, with the clusters if their scheme takes them. */
    Nesting nesting() {
        return new Nesting(Backing.of(inner, Scheme.class), innerReplicates).withClusters(clusters);
    }

    /** With the intervals and checks chosen, if they were to suit the estimators. The checks judge one estimator that has a theory. */
    public StudySetup settled() {
        if (!suits) return this;
        StudySetup copy = copy();
        boolean single = estimators.size() == 1 && !spec(0).kind().takes(EstimatorKind.Takes.OWN_RULE);
        boolean checks = single && spec(0).checks();
        if (checks && checked == 0 && !kinds.contains(IntervalKind.RECOMMENDED)) copy.checked = AS_IS_CHEAP;
        if (kinds.isEmpty())
            copy.kinds = List.of(IntervalKind.RECOMMENDED, IntervalKind.COVARIANCE, IntervalKind.PROFILE)
                    .subList(checks ? 0 : 1, single ? 3 : 2);
        return copy;
    }

    /** A model under the fitted one's assumptions about the noise. */
    Model assuming(Model curve) {
        ModelSpec spec = Backing.of(curve, ModelSpec.class).copy();
        spec.noise = Backing.of(model, ModelSpec.class).noise;
        spec.xVaries = trueX != null;
        return Backing.face(spec, Model.class);
    }

    public StudySetup copy() {
        StudySetup copy = new StudySetup(model, data);
        copy.trueModel = trueModel;
        copy.trueX = trueX;
        copy.clusters = clusters;
        copy.nulls = nulls;
        copy.truth = truth;
        copy.trueNoise = trueNoise;
        copy.shape = shape;
        copy.trueRules = trueRules;
        copy.checked = checked;
        copy.estimators = estimators;
        copy.kinds = kinds;
        copy.inner = inner;
        copy.suits = suits;
        copy.innerReplicates = innerReplicates;
        copy.level = level;
        copy.repetitions = repetitions;
        copy.seed = seed;
        copy.searches = searches;
        copy.regions = regions;
        return copy;
    }
}
