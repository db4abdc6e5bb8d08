package dev.bootfit.internal.simulate.methods;

import dev.bootfit.data.InputException;
import dev.bootfit.internal.engine.support.Backing;
import dev.bootfit.internal.simulate.generate.Recipe;
import dev.bootfit.internal.simulate.generate.Tables;
import dev.bootfit.internal.simulate.interval.IntervalRule;
import dev.bootfit.internal.simulate.interval.Intervals;
import dev.bootfit.internal.simulate.interval.Tails;
import dev.bootfit.internal.simulate.replicate.Evidence;
import dev.bootfit.internal.simulate.replicate.NestedResampler;
import dev.bootfit.internal.simulate.replicate.Task;
import dev.bootfit.internal.simulate.scoring.Nesting;
import dev.bootfit.internal.simulate.scoring.Scorecard;
import dev.bootfit.internal.simulate.scoring.StudyJob;
import dev.bootfit.internal.simulate.statistic.StatisticLimits;
import dev.bootfit.internal.simulate.statistic.StatisticSubject;
import dev.bootfit.internal.solve.refit.Centre;
import dev.bootfit.resample.IntervalKind;
import dev.bootfit.result.Limits;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Statistics of the columns, with their bootstrap, as a method of a study. */
final class BoundStatistics extends BoundMethod {
    private final List<String> columns;
    private final List<IntervalKind> kinds;

    /** For tables of the usual size. */
    private final StatisticSubject subject;

    BoundStatistics(MethodSpec spec, Recipe recipe) {
        super(spec, recipe);
        columns = spec.statistics.values().stream()
                .flatMap(formula -> StatisticSubject.columnsOf(formula).stream())
                .distinct()
                .sorted()
                .toList();
        if (columns.isEmpty())
            throw new InputException("its statistics use no column; there are " + String.join(", ", recipe.columns));
        columns.forEach(column -> ColumnRoles.needColumn("a statistic", column, recipe.columns));
        kinds = spec.nesting == null ? kindsOr() : kindsOr(IntervalKind.RECOMMENDED);
        for (IntervalKind kind : kinds) {
            if (kind == IntervalKind.CALIBRATED_PROFILE
                    || kind == IntervalKind.FELDMAN_COUSINS
                    || !(kind.isSimulated() || kind == IntervalKind.RECOMMENDED))
                throw new InputException(kind + " limits need a fitted model; for a statistic use bca or another kind");
            if (spec.nesting == null)
                throw new InputException("the limits of a statistic need replicates; choose a scheme");
        }
        subject = first((tables, lane, unused) -> tables.isInLanes(lane) ? subjectOf(table(tables, lane)) : null);
        Groupings groups = groupings(kinds);
        Nesting nesting = first((tables, lane, unused) -> groups.at(tables, lane)).nesting;
        // A scheme that cannot serve is refused before the run.
        if (nesting != null && !recipe.origin.callsJava())
            subject.engine(
                    subject.suited(nesting.scheme(), subject.centre()), kinds.contains(IntervalKind.STUDENTIZED));
    }

    private Groupings groupings(List<IntervalKind> wanted) {
        Nesting given = spec.nesting;
        return new Groupings(
                spec,
                recipe,
                given == null || wanted.isEmpty()
                        ? null
                        : new Nesting(given.scheme().ofRows(), given.replicates()));
    }

    private StatisticSubject subjectOf(Map<String, double[]> table) {
        return new StatisticSubject(table, spec.statistics, Map.of(), List.of());
    }

    private Map<String, double[]> table(Tables tables, int lane) {
        Map<String, double[]> table = new LinkedHashMap<>();
        for (String column : columns) table.put(column, tables.column(column, lane));
        return table;
    }

    @Override
    List<String> quantities() {
        return subject.names();
    }

    @Override
    List<IntervalKind> kinds() {
        return kinds;
    }

    @Override
    boolean isQuick() {
        return kinds.isEmpty();
    }

    @Override
    Map<String, Double> estimates(Map<String, double[]> population) {
        if (!population.keySet().containsAll(columns)) return Map.of();
        double[] values = subjectOf(population).centre().estimates;
        return IntStream.range(0, values.length).boxed().collect(Collectors.toMap(quantities()::get, q -> values[q]));
    }

    @Override
    Trial trial(Tables tables, Scorecard card, List<IntervalKind> wanted) {
        Groupings groups = groupings(wanted);
        Bootstrap usual = new Bootstrap(subject, card, wanted);
        return (lane, repetition) -> {
            Map<String, double[]> table = table(tables, lane);
            (tables.isInLanes(lane) ? usual : new Bootstrap(subjectOf(table), card, wanted))
                    .score(table, groups.at(tables, lane).nesting, StudyJob.innerSeed(recipe.seed, repetition));
            return "";
        };
    }

    /** Scores tables of one size. It serves one thread. */
    private static final class Bootstrap {
        private final StatisticSubject subject;
        private final StatisticSubject.Others reader;
        private final Scorecard card;
        private final List<IntervalKind> kinds;
        private final Tails tails;
        private @Nullable Nesting nesting;
        private @Nullable NestedResampler resampler;

        Bootstrap(StatisticSubject subject, Scorecard card, List<IntervalKind> kinds) {
            this.subject = subject;
            this.card = card;
            this.kinds = kinds;
            reader = subject.new Others();
            tails = new Tails(card.level, false);
        }

        void score(Map<String, double[]> table, @Nullable Nesting wanted, long key) {
            Centre data = reader.read(table);
            Evidence evidence = wanted == null ? null : resampler(wanted).about(data, key);
            card.succeeded(0);
            double[][] errors = {new double[0]};
            for (int q : card.quantities) {
                int own = card.place(q);
                // As in boot, the standard error is the spread of the replicates.
                card.estimate(
                        q,
                        data.estimates[own],
                        evidence == null
                                ? Double.NaN
                                : evidence.ranks(Task.VALUES, own).moments().sd(),
                        Double.NaN);
                if (evidence == null) continue;
                DoubleSupplier error = () -> {
                    if (errors[0].length == 0) errors[0] = reader.errors(data, evidence.scheme, key);
                    return errors[0][own];
                };
                Function<IntervalKind, Limits> ofKind =
                        kind -> Intervals.of(Backing.of(kind, IntervalRule.class), tails, evidence, own, error);
                for (IntervalKind kind : kinds)
                    card.limits(
                            q,
                            kind,
                            kind == IntervalKind.RECOMMENDED
                                    ? new StatisticLimits(subject, evidence, tails, own)
                                            .recommended(error, ofKind.compose(IntervalKind::named))
                                            .limits()
                                    : ofKind.apply(kind));
            }
        }

        private NestedResampler resampler(Nesting wanted) {
            if (resampler == null || !wanted.equals(nesting)) {
                boolean pivots = kinds.contains(IntervalKind.STUDENTIZED)
                        || (kinds.contains(IntervalKind.RECOMMENDED)
                                && !subject.nestsErrors()
                                && StatisticLimits.studentizes(subject, wanted.scheme(), 0));
                resampler = new NestedResampler(subject, wanted.scheme(), wanted.replicates(), pivots);
                nesting = wanted;
            }
            return resampler;
        }
    }
}
