package dev.bootfit.internal.simulate.methods;

import dev.bootfit.data.Data;
import dev.bootfit.data.InputException;
import dev.bootfit.fit.Estimate;
import dev.bootfit.fit.Fit;
import dev.bootfit.fit.Model;
import dev.bootfit.internal.engine.summary.Outcome;
import dev.bootfit.internal.engine.support.Backing;
import dev.bootfit.internal.limits.check.RankLimits;
import dev.bootfit.internal.model.binding.Binding;
import dev.bootfit.internal.model.binding.ModelSpec;
import dev.bootfit.internal.model.problem.Block;
import dev.bootfit.internal.model.problem.Curve;
import dev.bootfit.internal.procedure.FittedData;
import dev.bootfit.internal.procedure.Procedure;
import dev.bootfit.internal.procedure.SingleFit;
import dev.bootfit.internal.simulate.generate.Recipe;
import dev.bootfit.internal.simulate.generate.Tables;
import dev.bootfit.internal.simulate.scoring.FitScorer;
import dev.bootfit.internal.simulate.scoring.Fits;
import dev.bootfit.internal.simulate.scoring.FitsInLanes;
import dev.bootfit.internal.simulate.scoring.Nesting;
import dev.bootfit.internal.simulate.scoring.Scorecard;
import dev.bootfit.internal.simulate.scoring.SingleFits;
import dev.bootfit.internal.solve.estimator.EstimatorKind;
import dev.bootfit.internal.solve.estimator.EstimatorSpec;
import dev.bootfit.internal.solve.estimator.RankMethod;
import dev.bootfit.internal.solve.refit.SolvedProblem;
import dev.bootfit.internal.solve.total.OwnErrors;
import dev.bootfit.resample.IntervalKind;
import dev.bootfit.result.Note;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A model and an estimator as a method of a study. It runs in lanes where it can, and otherwise takes each table through the procedure of a user's fit. */
final class BoundFit extends BoundMethod {
    final EstimatorSpec estimator;
    private final Model model;
    private final ColumnRoles roles;
    private final List<IntervalKind> kinds;
    private final boolean searches;
    private final SolvedProblem pilot;
    private final @Nullable LanePlan lanes;

    BoundFit(MethodSpec spec, Model model, Recipe recipe, TableSetup setup) {
        super(spec, recipe);
        this.model = model;
        estimator = Backing.of(spec.estimator, EstimatorSpec.class);
        searches = setup.searches;
        ModelSpec said = Backing.of(model, ModelSpec.class);
        if (!said.predictions.isEmpty() || !said.inversions.isEmpty() || said.names.contains(Data.SET))
            throw new InputException(
                    "a fit in a study takes no predictions, inversions or sets; derive the quantity by a formula, or give the method as your own code");
        roles = roles(false);
        List<IntervalKind> asked = kindsOr(IntervalKind.COVARIANCE);
        if (estimator.errors().isEmpty() && asked.contains(IntervalKind.OWN)) throw OwnErrors.noFormula();
        kinds = Stream.concat(asked.stream(), estimator.errors().isEmpty() ? Stream.of() : Stream.of(IntervalKind.OWN))
                .distinct()
                .toList();
        if (spec.nesting == null && kinds.stream().anyMatch(IntervalKind::isSimulated))
            throw new InputException("simulated intervals need replicates; choose a scheme");
        pilot = pilot(roles).fitted;
        if (kinds.contains(IntervalKind.RANK) && !(pilot.method instanceof RankMethod)) throw RankLimits.refusal(pilot);
        lanes = searches
                        || callsJava()
                        || Backing.of(roles.model, ModelSpec.class).convolves()
                ? null
                : LanePlan.of(this, roles, this::pilot).orElse(null);
        Groupings groups = new Groupings(spec, recipe, spec.nesting);
        Nesting nesting = first((tables, lane, unused) -> groups.at(tables, lane)).nesting;
        // A scheme that cannot serve is refused before the run.
        if (nesting != null && hasReplicates(kinds) && !recipe.origin.callsJava())
            nesting.scheme().draw(pilot, recipe.layout);
    }

    ColumnRoles roles(boolean sigmaAsFormula) {
        return new ColumnRoles(model, spec.roles, recipe.columns, sigmaAsFormula);
    }

    /** The first fit that converges on a table of the usual size. Unless it is to search, it starts at the true values. */
    private SingleFit pilot(ColumnRoles how) {
        return first((tables, lane, unused) -> {
            Fit fit = whole(how, tables, lane);
            Optional<Note> failure = fit.failureNote();
            if (failure.isPresent())
                throw new InputException(Note.of(
                        failure.get().code(), "none of its first fits succeeded; in the first, ", failure.get()));
            return tables.isInLanes(lane) ? SingleFit.of(fit) : null;
        });
    }

    /** Just as a user's data are fitted. */
    private Fit whole(ColumnRoles how, Tables tables, int lane) {
        Data data = how.data(column -> tables.column(column, lane));
        Model started = how.model;
        if (!searches) {
            Curve curve = new Binding(Backing.of(how.model, ModelSpec.class), data).given.curve;
            for (int j = 0; j < curve.size(); j++)
                if (recipe.truth.containsKey(curve.names.get(j)))
                    started = started.withStart(
                            curve.names.get(j), curve.clip(j, tables.truth(curve.names.get(j), lane)));
        }
        return started.fit(data, spec.estimator);
    }

    /** A parameter with no true value starts where the first fit ended. */
    private SingleFit single(Tables tables, int lane) {
        if (searches) return SingleFit.of(whole(roles, tables, lane));
        ModelSpec said = Backing.of(roles.model, ModelSpec.class);
        Binding binding = new Binding(said, roles.data(column -> tables.column(column, lane)));
        Curve curve = binding.design.curve;
        boolean wasRewritten = !curve.names.equals(pilot.curve().names)
                || IntStream.range(0, binding.quantities.size())
                        .anyMatch(q -> binding.quantities.parameter(q) != pilot.quantities.parameter(q));
        if (wasRewritten) return SingleFit.of(whole(roles, tables, lane));
        double[] start = pilot.solution.values.clone();
        for (int j = 0; j < start.length; j++)
            if (recipe.truth.containsKey(curve.names.get(j)))
                start[j] = curve.clip(j, tables.truth(curve.names.get(j), lane));
        return new Procedure(said, estimator, binding).fit(binding.design, start, List.of());
    }

    private boolean hasReplicates(List<IntervalKind> wanted) {
        return spec.nesting != null
                && wanted.stream().anyMatch(kind -> kind.isSimulated() || kind == IntervalKind.RECOMMENDED);
    }

    @Override
    List<String> quantities() {
        return pilot.quantities.names();
    }

    @Override
    List<IntervalKind> kinds() {
        return kinds;
    }

    @Override
    boolean isQuick() {
        return lanes != null && !hasReplicates(kinds);
    }

    @Override
    boolean callsJava() {
        return Backing.of(model, ModelSpec.class).formula == null
                || estimator.kind().takes(EstimatorKind.Takes.JAVA);
    }

    @Override
    boolean isFixed(int quantity) {
        return pilot.quantities.graphs().get(quantity).isConstant();
    }

    @Override
    boolean hasOwnError(int quantity) {
        return estimator.errors().containsKey(quantities().get(quantity));
    }

    @Override
    int chiSquareDof() {
        return pilot.method.absolute && !pilot.method.estimatesNoise() && !recipe.origin.callsJava() ? pilot.dof : 0;
    }

    @Override
    Optional<SolvedProblem> fitted() {
        return Optional.of(pilot);
    }

    @Override
    Map<String, Double> estimates(Map<String, double[]> population) {
        if (!population.keySet().containsAll(roles.used())) return Map.of();
        Fit fit = roles.model.fit(roles.data(column -> Objects.requireNonNull(population.get(column))), spec.estimator);
        if (fit.status() != Fit.Status.CONVERGED)
            throw new InputException("it has no fit to the whole population, and so no targets: " + fit.failure());
        return fit.estimates().stream().collect(Collectors.toMap(Estimate::name, Estimate::value));
    }

    @Override
    Trial trial(Tables tables, Scorecard card, List<IntervalKind> wanted) {
        return new FitTrial(tables, card, wanted);
    }

    private final class FitTrial implements Trial {
        private final Tables tables;
        private final Scorecard card;
        private final FitScorer scorer;
        private final Groupings groups;
        private final SingleFits singles;
        private final @Nullable Block block;
        private final @Nullable FitsInLanes together;

        FitTrial(Tables tables, Scorecard card, List<IntervalKind> wanted) {
            this.tables = tables;
            this.card = card;
            scorer = new FitScorer(card, wanted);
            groups = new Groupings(spec, recipe, hasReplicates(wanted) ? spec.nesting : null);
            singles = new SingleFits(lane -> single(tables, lane));
            block = lanes == null ? null : new Block(recipe.layout, lanes.varying());
            boolean recommends = wanted.contains(IntervalKind.RECOMMENDED);
            boolean profiled = recommends
                    || wanted.contains(IntervalKind.PROFILE)
                    || wanted.contains(IntervalKind.CALIBRATED_PROFILE);
            together = lanes == null || block == null
                    ? null
                    : new FitsInLanes(
                            lanes.bars(),
                            block,
                            recommends && estimator.checks(),
                            recommends ? lanes.sounder() : null,
                            profiled ? card.constants(quantities().size()) : FitsInLanes.Profiled.NOWHERE,
                            true);
        }

        @Override
        public void begin(int count) {
            if (lanes == null || block == null || together == null) return;
            lanes.fill(tables, block);
            together.fit(count);
        }

        @Override
        public String score(int lane, long repetition) {
            Fits fits = lanes != null && together != null && lanes.takes(tables, lane) ? together : singles;
            FittedData data = fits.of(lane);
            if (data == null) {
                card.failed(fits.outcome());
                return fits.outcome() == Outcome.REFUSED ? singles.refusal : "";
            }
            Nesting nesting = groups.at(tables, lane).nesting;
            scorer.score(
                    data,
                    fits,
                    nesting == null ? null : scorer.simulated(data, fits, nesting, repetition),
                    groups.clusters);
            return "";
        }
    }
}
