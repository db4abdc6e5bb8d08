package dev.bootfit.internal.experiment;

import dev.bootfit.data.Data;
import dev.bootfit.fit.Estimator;
import dev.bootfit.fit.Model;
import dev.bootfit.fit.NoiseModel;
import dev.bootfit.resample.IntervalKind;
import dev.bootfit.resample.Noise;
import dev.bootfit.resample.Resampling;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** All that defines an experiment. Changed only while a copy is being made. */
public final class StudySetup {
    /** For {@link #checked}. */
    public static final long AS_IS_CHEAP = -1;

    public final Model model;
    public final Data data;
    public Map<String, Double> truth = Map.of();
    public @Nullable Data trueNoise;
    public @Nullable NoiseModel trueRules;
    public Noise shape = Noise.normal();
    public List<Estimator> estimators = List.of(Estimator.auto());
    public List<IntervalKind> kinds = List.of(IntervalKind.COVARIANCE, IntervalKind.PROFILE);
    public Resampling inner = Resampling.parametric();
    public int innerReplicates = 1000;
    public double level = 0.95;

    /** 0 for the default. */
    public long repetitions;

    public long seed = 1;

    /** The repetitions on which the checks are run: 0 for the default, which is none unless recommended limits are asked for. */
    public long checked;

    public StudySetup(Model model, Data data) {
        this.model = model;
        this.data = data;
    }

    public StudySetup copy() {
        StudySetup copy = new StudySetup(model, data);
        copy.truth = truth;
        copy.trueNoise = trueNoise;
        copy.shape = shape;
        copy.trueRules = trueRules;
        copy.checked = checked;
        copy.estimators = estimators;
        copy.kinds = kinds;
        copy.inner = inner;
        copy.innerReplicates = innerReplicates;
        copy.level = level;
        copy.repetitions = repetitions;
        copy.seed = seed;
        return copy;
    }
}
