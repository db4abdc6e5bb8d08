package dev.bootfit.internal.simulate.methods;

import dev.bootfit.data.InputException;
import dev.bootfit.internal.engine.run.Job;
import dev.bootfit.internal.engine.summary.Outcome;
import dev.bootfit.internal.engine.summary.ReplicateTable;
import dev.bootfit.internal.simulate.generate.Tables;
import dev.bootfit.internal.simulate.scoring.Scorecard;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/** Draws blocks of tables, and gives each table to every method. It serves one thread. */
final class TableRepeater implements Job.Worker {
    private final TableStudy job;
    private final Tables tables;
    private final List<Scorecard> cards = new ArrayList<>();
    private final List<BoundMethod.Trial> trials = new ArrayList<>();
    private final List<IntFunction<double[]>> targets = new ArrayList<>();

    /** By method: what more was known of its last failure. */
    private final String[] causes;

    TableRepeater(TableStudy job, boolean withLimits) {
        this.job = job;
        tables = new Tables(job.recipe);
        causes = new String[job.estimators()];
        for (int e = 0; e < causes.length; e++) {
            cards.add(new Scorecard(job, e));
            trials.add(job.methods.get(e).trial(tables, cards.get(e), withLimits ? job.kinds(e) : List.of()));
            targets.add(job.targets.get(e).in(tables));
        }
    }

    @Override
    public void run(long first, int count, ReplicateTable out, int at) {
        for (double[] column : out.columns) Arrays.fill(column, at, at + count, Double.NaN);
        tables.fill(first, count);
        for (int e = 0; e < causes.length; e++) {
            trials.get(e).begin(count);
            for (int lane = 0; lane < count; lane++) {
                cards.get(e).begin(first + lane, targets.get(e).apply(lane), out, at + lane);
                causes[e] = score(e, lane, first + lane);
            }
        }
        if (job.pairs()) job.pairing.pair(out, at, count);
    }

    /** A table that a user would be told to correct, and an exception in the user's code, each cost one repetition. */
    private String score(int estimator, int lane, long repetition) {
        Scorecard card = cards.get(estimator);
        if (tables.failure(lane) != null) {
            card.failed(Outcome.THREW);
            return "the generator threw " + tables.failure(lane);
        }
        try {
            return trials.get(estimator).score(lane, repetition);
        } catch (InputException refused) {
            card.failed(Outcome.REFUSED);
            return String.valueOf(refused.getMessage());
        } catch (RuntimeException thrown) {
            if (!job.methods.get(estimator).callsJava()) throw thrown;
            card.failed(Outcome.THREW);
            return "it threw " + thrown;
        }
    }

    String explain(int estimator, long repetition) {
        ReplicateTable row = job.run(this, repetition, 1);
        Outcome outcome =
                Outcome.of((byte) row.columns[job.layout().details(estimator).outcome()][0]);
        if (outcome.usable)
            return "it did not fail when it was run again, so it rests on more than its table and its random numbers";
        return causes[estimator].isEmpty() ? outcome.description : causes[estimator];
    }
}
