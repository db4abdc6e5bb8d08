package dev.bootfit.internal.procedure;

import dev.bootfit.data.InputException;
import dev.bootfit.internal.engine.support.Backing;
import dev.bootfit.internal.engine.support.Spelling;
import dev.bootfit.internal.limits.check.Assessment;
import dev.bootfit.internal.limits.check.Examiner;
import dev.bootfit.internal.limits.profile.Profile;
import dev.bootfit.internal.solve.refit.Centre;
import dev.bootfit.internal.solve.refit.SolvedProblem;
import dev.bootfit.internal.solve.search.Minima;
import dev.bootfit.result.Limits;
import dev.bootfit.result.Note;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A data set that was fitted by itself, by the careful solver. Thread-safe; all is worked out when it is first asked for. */
public final class SingleFit extends FittedData {
    /** What the search for the fit met. */
    public final Minima minima;

    /** What the user asked to have done. */
    public final Procedure procedure;

    private final double[] ownErrors;
    private final Supplier<Optional<SingleFit>> findSounder;
    private final Function<SolvedProblem, List<SearchTest>> testSearch;
    private @Nullable List<SearchTest> searchTests;

    /** By quantity and thresholds, since the recommended limits are mostly the profile's again. */
    private final Map<List<Number>, Limits> profiles = new ConcurrentHashMap<>();

    private final Map<List<Object>, Quote> quotes = new ConcurrentHashMap<>();
    private @Nullable Assessment assessment;
    private boolean soughtSounder;
    private @Nullable SingleFit sounder;

    SingleFit(
            Procedure procedure,
            ErrorBars bars,
            boolean checked,
            Minima minima,
            Supplier<Optional<SingleFit>> findSounder,
            Function<SolvedProblem, List<SearchTest>> testSearch) {
        super(bars, checked);
        this.procedure = procedure;
        this.minima = minima;
        this.findSounder = findSounder;
        this.testSearch = testSearch;
        ownErrors = fitted.solution.outcome.usable
                ? bars.formulas.of(fitted.design().observed, fitted.solution.values, fitted.solution.loss)
                : new double[0];
    }

    /** That behind a public {@code Fit}. */
    public static SingleFit of(Object fit) {
        return Backing.of(fit, SingleFit.class);
    }

    @Override
    public double estimate(int quantity) {
        return centre().estimates[quantity];
    }

    @Override
    public double analyticError(int quantity) {
        return fitted.standardError(quantity);
    }

    @Override
    protected double formula(int place) {
        return ownErrors.length == 0 ? Double.NaN : ownErrors[place];
    }

    @Override
    public double loss() {
        return fitted.solution.loss;
    }

    @Override
    protected boolean varies(int quantity) {
        return fitted.solution.outcome.usable && super.varies(quantity);
    }

    @Override
    public Centre centre() {
        return Centre.of(fitted);
    }

    @Override
    public double[][] reportedRoot() {
        return fitted.reported.root;
    }

    @Override
    public synchronized Assessment assessment() {
        if (assessment == null) assessment = new Examiner(fitted).assess(centre());
        return assessment;
    }

    @Override
    public Limits profile(int quantity, double below, double above) {
        List<Number> key = List.of(quantity, below, above);
        Limits known = profiles.get(key);
        if (known == null) known = new Profile(fitted, quantity).limits(centre(), error(quantity), below, above);
        profiles.put(key, known);
        return known;
    }

    /** {@code clusters} numbers each point's cluster from 0; null where there are none. */
    public Quote quote(int quantity, double level, int @Nullable [] clusters) {
        List<Object> key = List.of(quantity, level, clusters == null ? List.of() : IntArrayList.wrap(clusters));
        Quote known = quotes.get(key);
        if (known == null) known = new Quote(this, quantity, level, clusters);
        quotes.put(key, known);
        return known;
    }

    @Override
    public synchronized @Nullable SingleFit sounder() {
        if (!soughtSounder) sounder = findSounder.get().orElse(null);
        soughtSounder = true;
        return sounder;
    }

    @Override
    synchronized List<SearchTest> searchTests() {
        if (searchTests == null) searchTests = testSearch.apply(fitted);
        return searchTests;
    }

    public int indexOf(String name) {
        List<String> names = fitted.quantities.names();
        if (!names.contains(name))
            throw new InputException("the fit has no quantity '" + name + "'; " + Spelling.hint(name, names));
        return names.indexOf(name);
    }

    public boolean isFixed(int quantity) {
        return fitted.quantities.graphs().get(quantity).isConstant();
    }

    /** Whether it has a value, and an error if its method gives any. */
    public boolean isDefined(int quantity) {
        return Double.isFinite(estimate(quantity))
                && (Double.isFinite(error(quantity)) || !fitted.method.hasCriterion());
    }

    /** Whether the fit converged, and it is the data that fix this quantity. */
    public boolean isDetermined(int quantity) {
        return fitted.solution.outcome.usable && !isFixed(quantity) && isDefined(quantity);
    }

    /** Whether its residuals are checked, and can say how any function of the parameters depends on the noise. */
    public boolean hasInfluences() {
        return checked && fitted.solution.outcome.usable && hasSandwich();
    }

    public boolean hasProfile(int quantity) {
        return fitted.solution.outcome.usable && !isFixed(quantity) && fitted.method.hasCriterion();
    }

    /** The limits at which χ² has risen by so much, if there are any. */
    public Limits profileAt(int quantity, double delta) {
        return hasProfile(quantity)
                ? profile(quantity, delta, delta)
                : Limits.withheld(Note.of("no-profile", "there is no χ² to profile"));
    }

    /** Each point's cluster, numbered from 0; null if there are no labels. */
    public int @Nullable [] numbered(List<?> labels) {
        if (labels.isEmpty()) return null;
        if (labels.size() != fitted.design().measured())
            throw new InputException("there are " + labels.size() + " labels for clusters, but "
                    + fitted.design().measured() + " rows");
        Map<Object, Integer> numbers = new HashMap<>();
        return labels.stream()
                .mapToInt(label -> numbers.computeIfAbsent(label, unused -> numbers.size()))
                .toArray();
    }
}
