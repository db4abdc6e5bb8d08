package dev.bootfit.internal.limits.check;

import dev.bootfit.internal.engine.support.Spacing;
import dev.bootfit.internal.limits.residual.LagCorrelation;
import dev.bootfit.internal.limits.residual.Linearised;
import dev.bootfit.internal.model.noise.NoiseTerm;
import dev.bootfit.internal.model.noise.Series;
import dev.bootfit.internal.model.problem.Cures;
import dev.bootfit.result.Note;
import dev.bootfit.result.Note.Term;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Whether neighbouring residuals are alike, in any {@link Order} of the rows. */
final class SerialCheck {
    static final String NAME = "serial";
    static final String SORTED =
            "the rows are sorted by y; if that is also the order in which they were measured, the readings drift";

    /** What is left for it, if all the checks together are to fail on well under a tenth of sound fits. */
    private static final double ALARM = 0.035;

    /** With fewer degrees of freedom the check has little power and a false alarm costs much width, so it asks for more evidence. */
    private static final double ENOUGH = 28;

    final Finding finding;

    /** The order in which it failed. */
    final @Nullable Series failedIn;

    private final Inspection seen;

    private record Trial(Order order, LagCorrelation found) {
        double weighted() {
            return found.pValue() / order.share();
        }
    }

    SerialCheck(Inspection seen, Linearised tested) {
        this.seen = seen;

        boolean allowed = seen.estimates(NoiseTerm.AR1) || seen.estimates(NoiseTerm.DRIFT);
        List<Trial> trials = Order.unallowed(seen).stream()
                .map(order -> new Trial(
                        order, LagCorrelation.of(order.series().arrange(tested.columns()), order.series().linked)))
                .toList();
        if (trials.isEmpty()) {
            finding = Finding.notMade(NAME, allowed ? "the fit allows for serial correlation" : SORTED);
            failedIn = null;
            return;
        }
        // There are two orders at most, which share the chance of a false alarm.
        double shares =
                trials.stream().mapToDouble(trial -> trial.order.share()).sum();
        Trial worst =
                trials.stream().min(Comparator.comparingDouble(Trial::weighted)).orElseThrow();
        double p = worst.weighted() * shares;
        String neighbours = "neighbouring residuals" + where(worst.order);
        double correlation = worst.found.value();
        if (p >= ALARM * Math.min(1, seen.model.dof / ENOUGH)) {
            finding =
                    Finding.passed(NAME, p, () -> neighbours + " have a correlation of " + Finding.figure(correlation));
            failedIn = null;
            return;
        }
        failedIn = worst.order.series();

        finding = Finding.ofNoise(
                NAME,
                p,
                () -> Note.of(
                        "serial",
                        neighbours + " are alike (correlation " + Finding.figure(correlation) + "), so "
                                + cause(worst.order)),
                options -> cure(worst.order, options),
                null);
    }

    private String where(Order order) {
        return switch (order.kind()) {
            case FILE -> seen.alongX.isFileOrder() ? "" : " in the file";
            case ALONG_X -> seen.otherPlaces.isEmpty() ? " along x" : " along the fit";
            case BY_REPEAT -> " within each series of replicates";
        };
    }

    private Spacing spacing(Order order) {
        return Spacing.of(order.series().arrange(seen.x), order.series().linked);
    }

    /** Whether neighbours are mostly replicates at one x, which are no series. */
    private boolean isOfReplicates(Order order) {
        Spacing spacing = Spacing.of(order.series().arrange(seen.axis), order.series().linked);
        return spacing.ordered() && spacing.hasReplicates();
    }

    private String cause(Order order) {
        if (seen.estimates(NoiseTerm.AR1)) return "the order of the rows, which ar1 follows, is not that of the drift";
        return (isOfReplicates(order) ? "replicates share an error" : "the noise drifts")
                + " or the model misses a trend";
    }

    private Object cure(Order order, Options options) {
        List<Object> series = List.of("give the series", Cures.AS_SERIES);
        boolean replicates = isOfReplicates(order);
        if (seen.estimates(NoiseTerm.AR1))
            return replicates || order.kind() == Order.Kind.BY_REPEAT
                    ? "part the rows into their series"
                    : "sort the rows by x";
        String model = "try a model with more freedom";
        if (replicates)
            return List.of(
                    model + ", or ",
                    options.noiseModel(NoiseTerm.CLUSTER)
                            .<Object>map(term -> List.of("refit with ", term))
                            .orElse(
                                    options.drawsRows()
                                            ? List.of("give ", Cures.CLUSTERS, " the column of x")
                                            : "fit the mean at each x"));
        Optional<Term> ar1 = options.noiseModel(NoiseTerm.AR1);
        Spacing spacing = spacing(order);
        // Rows that are out of the order of x must have had another reason for their order, which may be time or a
        // grouping.
        if (order.kind() == Order.Kind.FILE && !spacing.ordered())
            return List.of(
                    options.drawsRows()
                            ? List.of(
                                    "if the rows come in groups, such as subjects or runs, name those with ",
                                    Cures.CLUSTERS)
                            : "quote the recommended limits",
                    ar1.isPresent() ? List.of("; if they are one series in time, refit with ", ar1.get()) : "");
        Optional<Term> drift = options.noiseModel(NoiseTerm.DRIFT);
        if (drift.isPresent()
                && !spacing.isRegular()
                && order.kind() != Order.Kind.BY_REPEAT
                && seen.otherPlaces.isEmpty())
            return List.of(model + "; or if x is time or place, refit with ", drift.get());
        if (ar1.isEmpty()
                || !spacing.isRegular()
                || (order.kind() == Order.Kind.ALONG_X && !seen.otherPlaces.isEmpty()))
            return model + ", or quote the recommended limits";
        return List.of(
                model + "; or ",
                switch (order.kind()) {
                    case FILE -> List.of("if the rows are a series, refit with ", ar1.get());
                    case ALONG_X -> List.of("if x is time or place, sort the rows by x and refit with ", ar1.get());
                    case BY_REPEAT -> List.of("refit with ", ar1.get(), ", and ", series);
                });
    }
}
