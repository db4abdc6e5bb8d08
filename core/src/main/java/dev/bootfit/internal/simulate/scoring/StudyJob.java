package dev.bootfit.internal.simulate.scoring;

import dev.bootfit.internal.engine.random.Xoshiro;
import dev.bootfit.internal.engine.run.Job;
import dev.bootfit.resample.IntervalKind;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The repetitions of a study, in which several methods meet the same data sets. Its quantities are those of all the methods together, and its table
 * is laid out by {@link StudyColumns}.
 */
public interface StudyJob extends Job {
    StudyColumns layout();

    long seed();

    long repetitions();

    /** The number of methods. */
    int estimators();

    String name(int estimator);

    /** Those of the quantities. */
    List<String> names();

    /** Where a quantity stands among a method's own; −1 if the method is not judged on it. */
    int place(int estimator, int quantity);

    /** What a method's estimate aims at; NaN if that is drawn in each repetition. */
    double truth(int estimator, int quantity);

    /** Where that value comes from, in words. */
    String target(int estimator, int quantity);

    /** NaN if it has none. */
    double nullValue(int quantity);

    double level(int estimator);

    /** The intervals that have columns. */
    List<IntervalKind> kinds();

    /** Those of them that a method gives. */
    default List<IntervalKind> kinds(int estimator) {
        return kinds();
    }

    /** 0 if the method's loss is no χ². */
    int chiSquareDof(int estimator);

    boolean hasOwnError(int estimator, int quantity);

    /** Whether the joint regions of a method's parameters are measured. */
    boolean measuresRegions(int estimator);

    /** Whether a method is a fit, whose recommended limits come with the measures of its checks. */
    default boolean isFit(int estimator) {
        return true;
    }

    /** Whether each fit searches for its starts. */
    boolean searches();

    /** Whether every limit is worked out, even where less would tell whether an interval covers. */
    boolean keepsAllEnds();

    /** The same repetitions with just these intervals, and with every detail. An estimate stands in them even where another method failed. */
    StudyJob samples(List<IntervalKind> kinds);

    /** Why a method gave nothing in a repetition, counted from 0, if more can be said than its outcome does. */
    default Optional<String> explain(int estimator, long repetition) {
        return Optional.empty();
    }

    /** The quantities that a method is judged on. */
    default int[] quantities(int estimator) {
        return IntStream.range(0, names().size())
                .filter(q -> place(estimator, q) >= 0)
                .toArray();
    }

    /** The seed of the replicates within a repetition. */
    default long innerSeed(long repetition) {
        return innerSeed(seed(), repetition);
    }

    static long innerSeed(long seed, long repetition) {
        return Xoshiro.child(Xoshiro.child(seed, -5), repetition);
    }

    @Override
    default int columns() {
        return layout().total();
    }
}
