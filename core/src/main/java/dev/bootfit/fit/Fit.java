package dev.bootfit.fit;

import dev.bootfit.data.Data;
import dev.bootfit.data.InputException;
import dev.bootfit.internal.engine.random.Distributions;
import dev.bootfit.internal.engine.summary.Outcome;
import dev.bootfit.internal.engine.support.Backing;
import dev.bootfit.internal.engine.support.Doubles;
import dev.bootfit.internal.limits.check.Assessment;
import dev.bootfit.internal.limits.check.Finding;
import dev.bootfit.internal.limits.profile.Contour;
import dev.bootfit.internal.limits.profile.Profile;
import dev.bootfit.internal.model.noise.NoiseTerm;
import dev.bootfit.internal.model.problem.Design;
import dev.bootfit.internal.procedure.Advised;
import dev.bootfit.internal.procedure.CalculatedLimits;
import dev.bootfit.internal.procedure.SingleFit;
import dev.bootfit.internal.solve.refit.Centre;
import dev.bootfit.internal.solve.refit.PropagatedErrors;
import dev.bootfit.internal.solve.refit.SolvedProblem;
import dev.bootfit.result.Note;
import dev.bootfit.result.Trait;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * A model fitted to data. Immutable and thread-safe.
 *
 * <p>Least squares minimises χ² = Σ((yᵢ − f(xᵢ))/σᵢ)². The covariance is (JᵀJ)⁻¹, where J holds the derivatives of
 * those normalised residuals by the parameters. Unless the {@linkplain #errors() errors} are absolute, it is
 * multiplied by χ²/ν, and limits use Student's t on the ν degrees of freedom.
 *
 * <p>A fit that fails is still a value: read {@link #status()} before anything else. A figure that does not exist is
 * NaN, and a limit that does not exist is infinite. A name that the fit does not have, or a level outside 0 to 1,
 * throws {@link InputException}.
 */
public final class Fit {
    /** How a fit ended. Only a converged one can be trusted. */
    public enum Status {
        /** At a minimum that fixes every parameter. */
        CONVERGED,
        /** At a minimum that leaves some parameters free. */
        SINGULAR,
        /** Not at a minimum. */
        NOT_CONVERGED,
        /** The model could not be evaluated. */
        UNDEFINED,
        /** The best line is vertical. */
        VERTICAL
    }

    /** Where the size of the errors comes from. */
    public enum Errors {
        /** The stated uncertainties, as they are. */
        ABSOLUTE,
        /** The stated uncertainties, times √(χ²/ν). */
        SCALED,
        /** The scatter of the residuals alone. */
        ESTIMATED
    }

    static {
        Backing.register(Fit.class, face -> face.data);
        Backing.registerMaker(Outcome.class, Fit::status);
        Backing.registerMaker(SingleFit.class, data -> new Fit(data, data.procedure.binding().given));
    }

    private final SingleFit data;
    private final SolvedProblem fitted;
    private final Design given;
    private final SearchRecord search;
    private final FitFigures figures;
    private final CheckReport checkReport;
    private final List<Estimate> estimates;
    private final double[][] gradients;

    Fit(SingleFit data, Design given) {
        this.data = data;
        fitted = data.fitted;
        checkReport = new CheckReport(data);
        this.given = given;
        search = new SearchRecord(fitted, data.minima);
        figures = new FitFigures(fitted, given);
        double[] values = fitted.estimates();
        gradients = new double[values.length][];
        Arrays.setAll(gradients, fitted::gradient);
        double[] propagated = PropagatedErrors.of(fitted);
        List<Estimate> all = new ArrayList<>();
        for (int i = 0; i < values.length; i++) {
            double error = data.error(i);
            all.add(new Estimate(
                    fitted.quantities.names().get(i), values[i], error, propagated[i], state(i, values[i])));
        }
        estimates = List.copyOf(all);
    }

    private Estimate.State state(int quantity, double value) {
        int j = fitted.quantities.parameter(quantity);
        if (data.isFixed(quantity)) return Estimate.State.FIXED;
        if (!data.isDefined(quantity)) return Estimate.State.UNDETERMINED;
        boolean atBound = j >= 0 && (value == fitted.curve().lower[j] || value == fitted.curve().upper[j]);
        return atBound ? Estimate.State.AT_BOUND : Estimate.State.FITTED;
    }

    /** The error of a quantity by your own formula; empty if it has none, or the fit failed. */
    public Optional<OwnError> ownError(String name, double level) {
        int quantity = indexOf(name);
        return Double.isNaN(data.ownError(quantity))
                ? Optional.empty()
                : Optional.of(new OwnError(data.ownError(quantity), Interval.of(data.own(quantity, level))));
    }

    /** How the fit ended. */
    public Status status() {
        return status(fitted.solution.outcome);
    }

    private static Status status(Outcome outcome) {
        return switch (outcome) {
            case CONVERGED, SWITCHED, THROUGH_VERTICAL -> Status.CONVERGED;
            case SINGULAR -> Status.SINGULAR;
            case UNDEFINED, REFUSED, THREW -> Status.UNDEFINED;
            case VERTICAL -> Status.VERTICAL;
            case NOT_CONVERGED, DEGENERATE, RUNAWAY, STALLED -> Status.NOT_CONVERGED;
        };
    }

    /** Why the fit cannot be trusted and what to try; empty if it converged. */
    public String failure() {
        return failureNote().map(Note::text).orElse("");
    }

    /** The {@link #failure()} as a value. */
    public Optional<Note> failureNote() {
        return Diagnosis.failure(this);
    }

    /** What a reader of a converged fit should know. */
    public List<String> warnings() {
        return notes().stream().map(Note::text).toList();
    }

    /** Those of its {@link #notes()} that come of the choice of estimator, and would hold for other such data. */
    public List<Note> caveats() {
        return fitted.method.caveats();
    }

    /** The {@link #warnings()} as values. */
    public List<Note> notes() {
        List<Note> all = new ArrayList<>(fitted.method.caveats());
        all.addAll(search.minima().notes());
        all.addAll(Diagnosis.warnings(this, status() == Status.CONVERGED ? checkReport.objections() : List.of()));
        return List.copyOf(all);
    }

    /** The name of the estimator used; never {@code auto}. */
    public String estimator() {
        return fitted.method.name;
    }

    /** Whether the estimator, as it was used here, has a trait. */
    public boolean has(Trait trait) {
        return fitted.method.traits().contains(trait);
    }

    /** Deming's var(y error)/var(x error); NaN for other estimators. */
    public double varianceRatio() {
        return fitted.method.varianceRatio();
    }

    /** Where the size of the errors comes from. */
    public Errors errors() {
        return !fitted.method.absolute ? Errors.ESTIMATED : fitted.rescaled ? Errors.SCALED : Errors.ABSOLUTE;
    }

    /** The model's parameters, fixed ones too. */
    public List<Estimate> parameters() {
        return estimates.subList(0, fitted.quantities.parameterCount());
    }

    /** The derived quantities. */
    public List<Estimate> derived() {
        return estimates.subList(fitted.quantities.parameterCount(), estimates.size());
    }

    /** The parameters, then the derived quantities. */
    public List<Estimate> estimates() {
        return estimates;
    }

    /** A parameter or derived quantity. */
    public Estimate estimate(String name) {
        return estimates.get(indexOf(name));
    }

    /** The covariance matrix of the {@link #parameters()}. */
    public double[][] covariance() {
        double[][] matrix = new double[parameters().size()][parameters().size()];
        for (int i = 0; i < matrix.length; i++) for (int j = 0; j < matrix.length; j++) matrix[i][j] = covariance(i, j);
        return matrix;
    }

    /** The correlation of two parameters or derived quantities. */
    public double correlation(String first, String second) {
        return covariance(indexOf(first), indexOf(second))
                / estimate(first).standardError()
                / estimate(second).standardError();
    }

    /**
     * The value ± a multiple of its standard error, cut at any bound. The multiple is the {@link #coverageFactor}.
     */
    public Interval covarianceInterval(String name, double level) {
        return Interval.of(data.covariance(indexOf(name), level));
    }

    /**
     * The limits at which χ², with the other parameters refitted, has risen by the square of the multiple that covariance
     * limits use. Unless the errors are absolute, the rise is in units of χ²/ν.
     */
    public Interval profileInterval(String name, double level) {
        return Interval.of(new CalculatedLimits(data, name, level, List.of()).profile());
    }

    /**
     * The multiple of a standard error at which covariance limits lie: the normal one for absolute errors, and Student's t otherwise. It is larger
     * where parameters of the noise are estimated, to carry their uncertainty.
     */
    public double coverageFactor(String name, double level) {
        return data.factor(indexOf(name), level);
    }

    /** Tests of the residuals against what the fit assumes; none unless it converged, or if the estimator is {@linkplain Estimator#withoutChecks() without them}. They take a time in proportion to the points. */
    public List<Check> checks() {
        return findings().stream()
                .map(found -> new Check(
                        found.name,
                        found.pValue,
                        found.hasPassed(),
                        found.note().text()))
                .toList();
    }

    /** The note of each of the {@link #checks()}, as a value. */
    public List<Note> checkNotes() {
        return findings().stream().map(Finding::note).toList();
    }

    private List<Finding> findings() {
        return status() == Status.CONVERGED ? checkReport.findings() : List.of();
    }

    /**
     * The limits to quote. They are the profile limits, or for an estimator without them the rank or covariance limits. They are widened for any
     * {@linkplain #checks() check} that counts against the quantity, and moved if the estimator is known to be biased here.
     */
    public Recommendation recommended(String name, double level) {
        return recommended(name, level, List.of());
    }

    /** The same where rows of the same label may be correlated in any way, which widens the limits to the sandwich. The list may be empty. */
    public Recommendation recommended(String name, double level, List<?> clusters) {
        Advised found = new CalculatedLimits(data, name, level, clusters).recommended();
        return new Recommendation(
                Interval.of(found.limits()),
                found.basis(),
                found.reasons(),
                Interval.of(found.allowed()),
                found.adviceText());
    }

    /** The advice of that recommendation, as a value; empty if nothing counts against the error bar. */
    public Optional<Note> advice(String name, double level, List<?> clusters) {
        return Optional.ofNullable(
                new CalculatedLimits(data, name, level, clusters).recommended().advice());
    }

    /** Sandwich limits. With labels, one for each point, rows of the same label may be correlated in any way; the list may be empty. */
    public SandwichLimits sandwich(String name, double level, List<?> clusters) {
        return checkReport.sandwichLimits(indexOf(name), Distributions.checkedLevel(level), clusters);
    }

    /**
     * For {@code theil-sen} and {@code passing-bablok}: the limits of the slope by the ranks of the slopes between pairs, and those of anything else on
     * the two lines that have these slopes. They are not symmetric.
     */
    public Interval rankInterval(String name, double level) {
        return Interval.of(new CalculatedLimits(data, name, level, List.of()).rank());
    }

    /**
     * What an estimated {@link NoiseModel} came to: {@code tau} alone for scatter; otherwise any of {@code share}, {@code timeConstant}, {@code q} and {@code phi}, then the size {@code s} of the noise, or {@code s1},
     * {@code s2} and so on for each set. Empty for other fits.
     */
    public List<Estimate> noiseParameters() {
        return status() == Status.CONVERGED ? checkReport.noiseParameters() : List.of();
    }

    /** The limits on τ: the values at which χ² stands at the two ends of its usual range. Empty unless the fit converged, with the noise model {@code scatter}. */
    public Optional<Interval> scatterInterval(double level) {
        return status() == Status.CONVERGED && given.noise.has(NoiseTerm.SCATTER)
                ? Optional.of(Interval.of(checkReport.scatterLimits(Distributions.checkedLevel(level))))
                : Optional.empty();
    }

    /** The limits at which χ² has risen by {@code delta}. */
    public Interval profileIntervalAt(String name, double delta) {
        if (!(delta >= 0 && Double.isFinite(delta)))
            throw new InputException("Δχ² must be a finite number that is not negative; got " + delta);
        return Interval.of(data.profileAt(indexOf(name), delta));
    }

    /** Δχ² at these values of a quantity, with the other parameters refitted; NaN where it cannot take the value. */
    public double[] profile(String name, double... values) {
        needFinite("the values of a profile", values);
        if (!hasProfile(name)) return Doubles.constant(values.length, Double.NaN);
        return new Profile(fitted, indexOf(name))
                .trace(Centre.of(fitted), estimate(name).standardError(), values);
    }

    /**
     * Points (first, second) around the contour on which χ², with the other parameters refitted, has risen by {@code delta}:
     * 2.30 encloses 68 % and 5.99 encloses 95 %. A point is NaN where the contour is open.
     */
    public double[][] contour(String first, String second, double delta, int points) {
        int a = fitted.quantities.parameter(indexOf(first));
        int b = fitted.quantities.parameter(indexOf(second));
        if (a < 0 || b < 0 || a == b || !hasProfile(first) || !(delta > 0 && Double.isFinite(delta)) || points < 1) {
            throw new InputException(
                    "a contour needs two free parameters of a converged fit that has a χ², a positive Δχ² and some points");
        }
        return Contour.of(fitted, a, b, delta, points);
    }

    private boolean hasProfile(String name) {
        return data.hasProfile(indexOf(name));
    }

    /** The number of points. */
    public int size() {
        return given.size();
    }

    /** The points less the free parameters. */
    public int degreesOfFreedom() {
        return fitted.dof;
    }

    /** The minimum of χ²; with estimated errors, the residual sum of squares; for {@code poisson}, Pearson's χ² at the fit. */
    public double chiSquare() {
        return fitted.method.problem.criterion().loss() == null
                ? deviance()
                : Arrays.stream(residuals()).map(r -> r * r).sum();
    }

    /** What was minimised: the deviance for {@code poisson}, and otherwise χ². */
    public double deviance() {
        return fitted.solution.loss;
    }

    /** Akaike's criterion, up to a constant that is the same for all models of these data. */
    public double aic() {
        return figures.information(2);
    }

    /** Schwarz's Bayesian criterion, up to the same constant. */
    public double bic() {
        return figures.information(StrictMath.log(size()));
    }

    /**
     * The other minima that a search met within 9 units of χ², best first: the free parameters of each, and its
     * {@code (delta)}.
     */
    public List<Map<String, Double>> rivals() {
        return search.rivals();
    }

    /**
     * The minimiser's steps: for each, the {@code (evaluations)} so far, {@code (chi2)} and the free parameters.
     */
    public List<Map<String, Double>> trace() {
        return search.trace();
    }

    /** χ²/ν, which geochronologists call the MSWD. */
    public double reducedChiSquare() {
        return fitted.dof > 0 ? chiSquare() / fitted.dof : Double.NaN;
    }

    /** The chance of a larger χ². NaN with estimated errors or scatter, where it would be circular. */
    public double pValue() {
        return fitted.method.absolute && !fitted.method.estimatesNoise()
                ? Distributions.chiSquareTail(chiSquare(), fitted.dof)
                : Double.NaN;
    }

    /** The residuals in stated standard deviations; with estimated errors, in the units of y. Under serial noise they are the independent parts. */
    public double[] residuals() {
        return figures.residuals();
    }

    /** The {@link #residuals()} in standard deviations, be those stated, scaled or estimated. */
    public double[] normalisedResiduals() {
        return Arrays.stream(residuals())
                .map(r -> r / Math.sqrt(fitted.variance))
                .toArray();
    }

    /** Σ(rᵢ − rᵢ₋₁)²/Σrᵢ² in the order of the data: near 2 if neighbouring residuals are independent. */
    public double durbinWatson() {
        return figures.durbinWatson();
    }

    /** The estimates of the true x: the observed ones, unless the estimator adjusts them. */
    public double[] fittedX() {
        return figures.fittedX();
    }

    /** The curve at the {@link #fittedX()}. */
    public double[] fittedY() {
        return given.curveAt(fittedX(), fitted.solution.values);
    }

    /** The data as they were fitted, after any transform of the response. */
    public Data data() {
        return figures.data();
    }

    /** Three arrays: the curve at these values of its one predictor, and its lower and upper covariance limits. */
    public double[][] band(double level, double... x) {
        needFinite("the x of a band", x);
        return figures.band(level, x);
    }

    /** The same at the predictors of other data, for a model of any number of predictors or sets. Their y is not used. */
    public double[][] band(double level, Data at) {
        return figures.band(level, at.size(), at::predictor, null);
    }

    /**
     * That band, widened at each place as the {@linkplain #recommended recommended} limits are for the noise that the residuals show.
     *
     * @param clusters a label for each point of the fit, where points of one label may be correlated; or else empty
     */
    public double[][] recommendedBand(double level, Data at, List<?> clusters) {
        if (!data.hasInfluences()) return band(level, at);
        Assessment assessment = data.assessment();
        int[] numbers = data.numbered(clusters);
        return figures.band(
                level,
                at.size(),
                at::predictor,
                gradient -> assessment.widening(
                        assessment.linearisation.ofGradient().apply(gradient), level, numbers));
    }

    /** Runs a simulation about this fit; pass a {@code Resampling}. */
    public <R> R simulate(Function<? super Fit, R> resampling) {
        return resampling.apply(this);
    }

    /** The predictors that the fitted curve is a function of. A column that only a convolution sums over is not among them. */
    public List<String> predictors() {
        return figures.predictors();
    }

    /** Each species of the model's differential equations, observed or not, at the predictors of some data. It is empty for any other model. */
    public Map<String, double[]> species(Data at) {
        return figures.species(at);
    }

    private double covariance(int first, int second) {
        return fitted.variance * fitted.reported.covariance(gradients[first], gradients[second]);
    }

    private int indexOf(String name) {
        return data.indexOf(name);
    }

    /** The estimator, the estimates and χ²; or why the fit failed. */
    @Override
    public String toString() {
        return estimator() + " fit of " + size() + " points: "
                + (status() == Status.CONVERGED
                        ? estimates + ", χ² = " + chiSquare() + ", ν = " + degreesOfFreedom()
                        : failure());
    }

    private static void needFinite(String what, double[] values) {
        if (!Arrays.stream(values).allMatch(Double::isFinite))
            throw new InputException(what + " must be finite numbers");
    }
}
