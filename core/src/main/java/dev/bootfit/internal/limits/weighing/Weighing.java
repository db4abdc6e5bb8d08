package dev.bootfit.internal.limits.weighing;

import dev.bootfit.internal.limits.residual.Influence;
import dev.bootfit.internal.limits.residual.Student;
import dev.bootfit.internal.model.noise.Correlation;
import dev.bootfit.internal.model.noise.NoiseKind;
import dev.bootfit.internal.model.noise.NoiseKind.Cell;
import dev.bootfit.internal.model.noise.Restricted;
import dev.bootfit.internal.model.noise.Spread;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hipparchus.special.Gamma;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;

/**
 * Models of the noise, each a spread times a correlation, weighed by their prior odds and the restricted likelihood of the residuals. Each gives an estimate a
 * Student distribution, and the limits are those of their mixture. Not thread-safe.
 */
public final class Weighing {
    /** Models that weigh less than this many e-folds below the best could not move a 99 % limit, and are left out. */
    private static final double NEGLIGIBLE = 9;

    /** A size that is not as stated is thought to lie anywhere within a factor of ten. */
    private static final double LOG_SIZES = StrictMath.log(10);

    /** Where one cell has this share of all the weight, the grid is too coarse for the data, and the best model within it is sought. */
    private static final double SHARP = 0.7;

    private static final int MOST_KEPT = 2000;

    /**
     * The mixture's limits.
     *
     * @param ratio of their half-width to that under the assumed noise
     * @param noise the kind that weighs most among those that widen them; empty if none does
     * @param bySpread false if most of the weight that widens them lies with the assumed spread
     * @param byCorrelation false if most of it lies with independent noise
     */
    public record Result(double ratio, String noise, boolean bySpread, boolean byCorrelation) {
        /** With no kind of noise to name. */
        public static Result of(double ratio) {
            return new Result(ratio, "", true, true);
        }
    }

    /** {@code variance} is that of a normalised residual, as this model finds it. */
    private record Model(Cell<Spread> spread, Cell<Correlation> correlation, double logWeight, double variance) {
        String name() {
            return Stream.of(correlation.kind.name(), spread.kind.name())
                    .filter(name -> !name.isEmpty())
                    .collect(Collectors.joining(" and "));
        }
    }

    private final double[][] columns;
    private final int dof;
    private final double ofFreeSize;
    private final List<Cell<Spread>> spreads;
    private final List<Cell<Correlation>> correlations;
    private final @Nullable Model[][] weighed;
    private final List<Model> models = new ArrayList<>();
    private final int size;
    private final IdentityHashMap<Spread, double[]> sigmas = new IdentityHashMap<>();

    /** The columns are the jacobian and then the residual. The first kind of each list is the noise that the fit assumes. */
    public Weighing(
            double[][] columns, List<NoiseKind<Spread>> spreadKinds, List<NoiseKind<Correlation>> correlationKinds) {
        this.columns = columns;
        dof = columns[0].length - columns.length + 1;
        ofFreeSize = Gamma.logGamma(dof / 2.0) - StrictMath.log(2 * LOG_SIZES);
        size = columns[0].length;
        spreads = cells(spreadKinds);
        correlations = cells(correlationKinds);
        weighed = new Model[spreads.size()][correlations.size()];
        weighLikelyPairs();
        for (@Nullable Model[] row : weighed)
            Arrays.stream(row).filter(Objects::nonNull).forEach(models::add);
        Model best = heaviest();
        if (models.stream()
                        .mapToDouble(model -> FastMath.exp(model.logWeight - best.logWeight))
                        .sum()
                < 1 / SHARP) models.set(models.indexOf(best), refined(best));
        double least = heaviest().logWeight - NEGLIGIBLE;
        models.removeIf(model -> !(model.logWeight > least));
    }

    private static <T> List<Cell<T>> cells(List<NoiseKind<T>> kinds) {
        List<Cell<T>> all = new ArrayList<>();
        kinds.forEach(kind -> all.addAll(kind.cells()));
        return all;
    }

    private Model heaviest() {
        Model best = models.get(0);
        for (Model model : models) if (model.logWeight > best.logWeight) best = model;
        return best;
    }

    /** The evidence for a spread and that for a correlation nearly add. So the row and the column of the best pair foretell which others are worth weighing. */
    private void weighLikelyPairs() {
        int s = 0, c = 0;
        for (int before = -1; before != c; ) {
            before = c;
            for (int k = 0; k < spreads.size(); k++) if (logWeight(k, c) > logWeight(s, c)) s = k;
            for (int k = 0; k < correlations.size(); k++) if (logWeight(s, k) > logWeight(s, c)) c = k;
        }
        for (int j = 0; j < spreads.size(); j++)
            for (int k = 0; k < correlations.size(); k++)
                if (logWeight(j, c) + logWeight(s, k) > 2 * logWeight(s, c) - NEGLIGIBLE) logWeight(j, k);
    }

    private double logWeight(int spread, int correlation) {
        Model model = weighed[spread][correlation];
        if (model == null) {
            model = weigh(spreads.get(spread), correlations.get(correlation));
            weighed[spread][correlation] = model;
        }
        return model.logWeight;
    }

    private Model refined(Model start) {
        Model best = start;
        for (double cells : new double[] {0.4, 0.2, 0.1}) {
            List<Model> near = new ArrayList<>(List.of(best));
            for (Cell<Correlation> other : best.correlation.neighbours(cells)) near.add(weigh(best.spread, other));
            best = Collections.max(near, Comparator.comparingDouble(Model::logWeight));
            for (Cell<Spread> other : best.spread.neighbours(cells)) near.add(weigh(other, best.correlation));
            best = Collections.max(near, Comparator.comparingDouble(Model::logWeight));
        }
        return best;
    }

    /** Those of few points are all kept, and of many only the last. */
    private double[] sigma(Spread spread) {
        double[] known = sigmas.get(spread);
        if (known != null) return known;
        if (size > MOST_KEPT) sigmas.clear();
        known = new double[size];
        Arrays.setAll(known, spread.sigma());
        sigmas.put(spread, known);
        return known;
    }

    private Model weigh(Cell<Spread> spread, Cell<Correlation> correlation) {
        Restricted found = Restricted.of(columns, sigma(spread.form), correlation.form);
        boolean free = spread.form.sizeIsFree();
        return new Model(
                spread,
                correlation,
                spread.logOdds + correlation.logOdds + (free ? ofFreeSize : 0) - found.deviance(dof, free) / 2,
                free ? found.squares() / dof : 1);
    }

    /** {@code usual} is the half-width under the assumed noise. A ratio within {@code tolerance} of 1 is given as 1. */
    public Result limits(Influence influence, double level, double usual, double tolerance) {
        if (models.isEmpty()) return Result.of(1);
        double[] weights = new double[models.size()],
                scales = new double[weights.length],
                dofs = new double[weights.length];
        double[] terms = new double[size];
        double most = heaviest().logWeight;
        for (int m = 0; m < weights.length; m++) {
            Model model = models.get(m);
            double[] own = sigma(model.spread.form);
            for (int i = 0; i < terms.length; i++) terms[i] = influence.weights()[i] * own[i];
            double there = own[influence.readingPoint()];
            weights[m] = FastMath.exp(model.logWeight - most);
            scales[m] = Math.sqrt(model.variance
                                    * (model.correlation.form.variance(terms) + influence.reading() * there * there)
                            + influence.outside())
                    / usual;
            dofs[m] = model.spread.form.sizeIsFree() ? dof : Double.POSITIVE_INFINITY;
        }
        Student.Mixture mixture = new Student.Mixture(level, weights, scales, dofs);
        if (!mixture.reaches(1 + tolerance)) return Result.of(mixture.reaches(1 - tolerance) ? 1 : mixture.halfWidth());
        Map<String, Double> kinds = new LinkedHashMap<>();
        double bySpread = 0, byCorrelation = 0;
        for (int m = 0; m < weights.length; m++) {
            if (!(mixture.own(m) > 1 + tolerance)) continue;
            Model model = models.get(m);
            kinds.merge(model.name(), weights[m], Double::sum);
            bySpread += model.spread.kind.name().isEmpty() ? -weights[m] : weights[m];
            byCorrelation += model.correlation.kind.name().isEmpty() ? -weights[m] : weights[m];
        }
        return new Result(
                mixture.halfWidth(),
                kinds.entrySet().stream()
                        .max(Map.Entry.comparingByValue())
                        .map(Map.Entry::getKey)
                        .orElse(""),
                bySpread > 0,
                byCorrelation > 0);
    }
}
