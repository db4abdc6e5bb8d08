package dev.bootfit.study;

import dev.bootfit.data.InputException;
import dev.bootfit.internal.engine.random.Distributions;
import dev.bootfit.internal.engine.run.Runner;
import dev.bootfit.internal.engine.run.Summary;
import dev.bootfit.internal.engine.support.Backing;
import dev.bootfit.internal.simulate.methods.TableSetup;
import dev.bootfit.internal.simulate.methods.TableStudy;
import dev.bootfit.resample.Execution;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * A simulation study: tables from a {@link Generator}, each analysed by every {@link StudyMethod}. Immutable and thread-safe: each method returns a changed
 * copy. The same seed gives the same tables whatever the methods, and the same bits on any number of threads.
 */
public final class Study {
    private final TableSetup setup;

    private Study(TableSetup setup) {
        this.setup = setup;
    }

    /** With no methods yet, and limits at 95 %. */
    public static Study of(Generator generator) {
        return new Study(new TableSetup(generator::recipe));
    }

    /** With one more method, whose name must be its own. */
    public Study method(StudyMethod method) {
        if (setup.methods.stream().anyMatch(other -> other.name.equals(method.spec.name)))
            throw new InputException("two methods are called " + method + "; give each its own name");
        return with(s -> s.methods =
                Stream.concat(s.methods.stream(), Stream.of(method.spec)).toList());
    }

    /** Counting how often each interval of these quantities leaves out a value, as its measure {@code power}. */
    public Study nullValues(Map<String, Double> values) {
        return with(s -> s.nulls = Experiment.finite("null", values));
    }

    /** Measuring how often the joint regions of each fit hold all its true parameters. */
    public Study withRegions() {
        return with(s -> s.regions = true);
    }

    /** With fits that start there. By default a parameter starts at its true value, or if it has none, where the first fit ended. */
    public Study refitFrom(Experiment.RefitFrom start) {
        Objects.requireNonNull(start, "start");
        return with(s -> s.searches = start == Experiment.RefitFrom.SEARCH);
    }

    /** At this confidence level. */
    public Study level(double level) {
        return with(s -> s.level = Distributions.checkedLevel(level));
    }

    /** Repeated so many times. The default is 100,000 or, beyond 1,000 rows, 10⁸/rows; and a tenth of that unless every method runs in lanes with no bootstrap. */
    public Study repetitions(long count) {
        return with(s -> s.repetitions = Runner.checkedCount(count));
    }

    /** With this seed; the default is 1. */
    public Study seed(long seed) {
        return with(s -> s.seed = seed);
    }

    /** The data of one repetition, counted from 1. If your own generator threw in it, that is thrown again. */
    public GeneratedTable repetition(long number) {
        return GeneratedTable.of(setup.recipe.apply(setup.seed), number);
    }

    /**
     * Checks that everything goes together, by trying each method on the first repetitions.
     *
     * @throws InputException if it does not
     */
    public void check() {
        TableStudy.of(setup);
    }

    /** Runs on every core. */
    public Findings run() {
        return run(Execution.parallel());
    }

    /** Runs in the given way. */
    public Findings run(Execution execution) {
        Runner runner = Backing.of(execution, Runner.class);
        TableStudy job = TableStudy.of(setup).withCaps();
        Summary summary = runner.summarise(job, job.repetitions());
        return new Findings(
                job,
                summary,
                job.layout().hasChecks() ? new Checked(job, summary) : null,
                job.kinds(),
                runner.threads());
    }

    private Study with(Consumer<TableSetup> change) {
        TableSetup copy = setup.copy();
        change.accept(copy);
        return new Study(copy);
    }

    /** The methods and the seed. */
    @Override
    public String toString() {
        return "study of " + setup.methods.stream().map(method -> method.name).toList() + ", seed " + setup.seed;
    }
}
