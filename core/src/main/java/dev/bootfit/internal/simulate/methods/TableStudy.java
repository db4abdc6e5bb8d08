package dev.bootfit.internal.simulate.methods;

import dev.bootfit.data.InputException;
import dev.bootfit.internal.engine.run.Runner;
import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.model.binding.ModelGraphs;
import dev.bootfit.internal.simulate.generate.Recipe;
import dev.bootfit.internal.simulate.scoring.Pairing;
import dev.bootfit.internal.simulate.scoring.Regions;
import dev.bootfit.internal.simulate.scoring.StudyColumns;
import dev.bootfit.internal.simulate.scoring.StudyJob;
import dev.bootfit.resample.IntervalKind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The repetitions of a study whose data are generated tables, each of which goes to every method. */
public final class TableStudy implements StudyJob {
    /** The pilot run that sets the caps on errors, where a repetition may take long. */
    private static final int FEW_PILOTS = 32;

    public final Recipe recipe;
    final List<BoundMethod> methods;
    final List<Targets> targets;
    final Pairing pairing;
    private final TableSetup setup;
    private final List<String> names;
    private final int[][] places;
    private final List<IntervalKind> kinds;
    private final List<List<IntervalKind>> kindsByMethod;
    private final double[] nullValues;
    private final StudyColumns columns;

    /** Whether it is for the single repetitions, and not for their measures. */
    private final boolean forSamples;

    public static TableStudy of(TableSetup setup) {
        if (setup.methods.isEmpty()) throw new InputException("a study needs a method; add one");
        Recipe recipe = setup.recipe.apply(setup.seed);
        List<BoundMethod> methods = setup.methods.stream()
                .map(spec -> BoundMethod.of(spec, recipe, setup))
                .toList();
        List<Targets> targets = new ArrayList<>();
        for (BoundMethod method : methods) {
            try {
                targets.add(new Targets(method));
            } catch (InputException e) {
                throw method.spec.fault(e.note());
            }
        }
        return new TableStudy(
                setup,
                recipe,
                methods,
                targets,
                methods.stream()
                        .flatMap(method -> method.kinds().stream())
                        .distinct()
                        .toList(),
                false);
    }

    private TableStudy(
            TableSetup setup,
            Recipe recipe,
            List<BoundMethod> methods,
            List<Targets> targets,
            List<IntervalKind> kinds,
            boolean forSamples) {
        this.setup = setup;
        this.recipe = recipe;
        this.methods = methods;
        this.targets = targets;
        this.kinds = kinds;
        this.forSamples = forSamples;
        kindsByMethod = methods.stream()
                .map(method -> method.kinds().stream().filter(kinds::contains).toList())
                .toList();
        names = IntStream.range(0, methods.size())
                .boxed()
                .flatMap(e -> judged(e).stream())
                .distinct()
                .toList();
        places = IntStream.range(0, methods.size())
                .mapToObj(e -> names.stream()
                        .mapToInt(name -> judged(e).contains(name)
                                ? methods.get(e).quantities().indexOf(name)
                                : -1)
                        .toArray())
                .toArray(int[][]::new);
        ModelGraphs.checkNames("a null value", setup.nulls.keySet(), names);
        nullValues = names.stream()
                .mapToDouble(name -> setup.nulls.getOrDefault(name, Double.NaN))
                .toArray();
        boolean hasOwn = methods.stream().anyMatch(method -> method.kinds().contains(IntervalKind.OWN));
        columns = new StudyColumns(
                methods.size(),
                names.size(),
                kinds.size(),
                hasOwn,
                !setup.nulls.isEmpty(),
                kinds.contains(IntervalKind.RECOMMENDED),
                true);
        pairing = new Pairing(this);
        if (setup.regions) checkRegions();
    }

    private List<String> judged(int estimator) {
        List<String> own = methods.get(estimator).quantities();
        return IntStream.range(0, own.size())
                .filter(targets.get(estimator)::has)
                .mapToObj(own::get)
                .toList();
    }

    private void checkRegions() {
        if (methods.stream().allMatch(method -> method.fitted().isEmpty()))
            throw new InputException("joint regions are those of a fit, and no method is one; drop them");
        for (int e = 0; e < methods.size(); e++) {
            IntStream own = Arrays.stream(places[e]).filter(place -> place >= 0);
            List<String> lacking = methods.get(e)
                    .fitted()
                    .map(fitted -> Regions.untargeted(fitted, own))
                    .orElse(List.of());
            if (!lacking.isEmpty())
                throw methods.get(e)
                        .spec
                        .fault("a joint region needs a target for every parameter; give a true value of "
                                + String.join(" and ", lacking));
        }
    }

    /** Makes it ready to compare its methods, by a pilot run. */
    public TableStudy withCaps() {
        if (pairs()) pairing.findCaps(new TableRepeater(this, false), block(), callsJava() ? FEW_PILOTS : Layout.WIDTH);
        return this;
    }

    boolean pairs() {
        return methods.size() > 1 && !forSamples;
    }

    private boolean callsJava() {
        return recipe.origin.callsJava() || methods.stream().anyMatch(BoundMethod::callsJava);
    }

    private boolean isQuick() {
        return methods.stream().allMatch(BoundMethod::isQuick);
    }

    @Override
    public int block() {
        return Math.min(isQuick() ? Layout.WIDTH : Layout.WIDTH / 4, recipe.layout.lanes());
    }

    @Override
    public boolean mayBeSlow() {
        return callsJava() || !isQuick();
    }

    @Override
    public Worker worker() {
        return new TableRepeater(this, true);
    }

    @Override
    public String definition() {
        return recipe.definition()
                + kindsByMethod
                + Arrays.toString(nullValues)
                + setup.searches
                + IntStream.range(0, methods.size())
                        .mapToObj(e -> name(e)
                                + level(e)
                                + methods.get(e)
                                        .fitted()
                                        .map(fitted -> Arrays.toString(fitted.curve().lower)
                                                + Arrays.toString(fitted.curve().upper)))
                        .toList();
    }

    /** Two repetitions are enough to know it by, and each may take long. */
    @Override
    public String fingerprint() {
        return fingerprint(run(worker(), 0, Math.min(2, block())));
    }

    @Override
    public Optional<String> explain(int estimator, long repetition) {
        return Optional.of(new TableRepeater(this, true).explain(estimator, repetition));
    }

    @Override
    public StudyJob samples(List<IntervalKind> wanted) {
        return new TableStudy(setup, recipe, methods, targets, wanted, true);
    }

    @Override
    public long repetitions() {
        return setup.repetitions > 0 ? setup.repetitions : Runner.usualCount(recipe.rows()) / (isQuick() ? 1 : 10);
    }

    @Override
    public StudyColumns layout() {
        return columns;
    }

    @Override
    public long seed() {
        return setup.seed;
    }

    @Override
    public int estimators() {
        return methods.size();
    }

    @Override
    public String name(int estimator) {
        return methods.get(estimator).spec.name;
    }

    @Override
    public List<String> names() {
        return names;
    }

    @Override
    public int place(int estimator, int quantity) {
        return places[estimator][quantity];
    }

    @Override
    public double truth(int estimator, int quantity) {
        return targets.get(estimator).constant(place(estimator, quantity));
    }

    @Override
    public String target(int estimator, int quantity) {
        return targets.get(estimator).words(place(estimator, quantity));
    }

    @Override
    public double nullValue(int quantity) {
        return nullValues[quantity];
    }

    @Override
    public double level(int estimator) {
        double own = methods.get(estimator).spec.level;
        return Double.isNaN(own) ? setup.level : own;
    }

    @Override
    public List<IntervalKind> kinds() {
        return kinds;
    }

    @Override
    public List<IntervalKind> kinds(int estimator) {
        return kindsByMethod.get(estimator);
    }

    @Override
    public int chiSquareDof(int estimator) {
        return methods.get(estimator).chiSquareDof();
    }

    @Override
    public boolean hasOwnError(int estimator, int quantity) {
        return methods.get(estimator).hasOwnError(place(estimator, quantity));
    }

    @Override
    public boolean measuresRegions(int estimator) {
        return setup.regions && !forSamples && isFit(estimator);
    }

    @Override
    public boolean isFit(int estimator) {
        return methods.get(estimator).fitted().isPresent();
    }

    @Override
    public boolean searches() {
        return setup.searches;
    }

    @Override
    public boolean keepsAllEnds() {
        return forSamples;
    }
}
