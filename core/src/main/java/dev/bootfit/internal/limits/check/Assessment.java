package dev.bootfit.internal.limits.check;

import dev.bootfit.internal.limits.residual.Influence;
import dev.bootfit.internal.limits.residual.Linearised;
import dev.bootfit.internal.limits.residual.Sandwich;
import dev.bootfit.internal.limits.residual.SetScatter;
import dev.bootfit.internal.limits.residual.Student;
import dev.bootfit.internal.limits.weighing.Weighing;
import dev.bootfit.internal.model.named.NoiseLikelihood;
import dev.bootfit.internal.model.noise.NoisePosterior;
import dev.bootfit.internal.model.noise.NoiseSpec;
import dev.bootfit.internal.model.noise.NoiseTerm;
import dev.bootfit.internal.model.noise.SandwichKind;
import dev.bootfit.internal.solve.estimator.Method;
import dev.bootfit.result.Note;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The checks of one fitted data set, and what they mean for each quantity. All is worked out when first asked for. Thread-safe. */
public final class Assessment {
    /** The share of its half-width by which a limit may move before that matters. */
    public static final double TOLERANCE = 0.1;

    /** With fewer degrees of freedom, only the size of the residuals can be checked. */
    private static final int LEAST_DOF = 5;

    /** With fewer than this, the residuals cannot tell one kind of noise from another, and only its size is in doubt. */
    private static final int LEAST_WEIGHED = 3;

    private static final double CLEARLY_PASSED = 0.05, CLEARLY_FAILED = 0.001;

    private final Inspection seen;

    /** The points that the checks look at. */
    private @Nullable Inspection checked;

    private final IntFunction<Influence> influences;
    private @Nullable List<Finding> findings;
    private @Nullable Allowance ownNoise;
    private @Nullable NamedAllowance named;

    /** Without clusters, and with them. */
    private final @Nullable Weighing[] weighings = new Weighing[2];

    public final Linearisation linearisation;

    Assessment(Inspection seen, Linearisation linearisation) {
        this.seen = seen;
        this.linearisation = linearisation;
        influences = linearisation.influences();
    }

    public synchronized List<Finding> findings() {
        if (findings == null) findings = check(checked());
        return findings;
    }

    /** Whether any check could be made. */
    public boolean hasEvidence() {
        return findings().stream().anyMatch(found -> !Double.isNaN(found.pValue));
    }

    private Inspection checked() {
        if (checked == null) checked = seen.withoutExactRows();
        return checked;
    }

    private static List<Finding> check(Inspection seen) {
        Finding size = SizeCheck.of(seen);

        if (seen.model.dof < LEAST_DOF || hasNoScatter(seen))
            return withRestNotMade(
                    List.of(size), seen.model.dof < LEAST_DOF ? "there are too few points" : "there is no scatter");
        UnequalCheck unequal = new UnequalCheck(seen, seen.tested);
        if (unequal.flatSet) return withRestNotMade(List.of(size, unequal.finding), "a set has no scatter");
        FarPoints far = new FarPoints(seen.withoutRounding());
        Finding tails = OutlierCheck.of(seen, far);
        Linearised rest = far.leftOutOf(seen.tested);
        // Far points can look like a growing spread, and the other way round. Whichever explains the other is kept.
        if (!far.points.isEmpty() && !unequal.finding.hasPassed()) {
            UnequalCheck without = new UnequalCheck(seen, rest);
            if (without.finding.hasPassed() && without.finding.pValue > CLEARLY_PASSED) {
                unequal = without;
            } else if (new FarPoints(unequal.evened(seen.tested)).points.isEmpty()) {
                tails = Finding.notMade(OutlierCheck.NAME, "the unequal spread explains the largest residual");
                rest = seen.tested;
            }
        }
        if (!seen.fitted.method.hasCriterion())
            tails = Finding.notMade(
                    OutlierCheck.NAME, "far points are pulled in before the checks, as a robust estimator would");
        SerialCheck serial = new SerialCheck(seen, unequal.evened(rest));
        return List.of(
                size,
                unequal.finding,
                serial.finding,
                tails,
                ShapeCheck.of(seen, rest, unequal.failedOn, serial.failedIn));
    }

    private static boolean hasNoScatter(Inspection seen) {
        return !(seen.model.variance() > 1e-9 * seen.fitted.toleranceVariance()) || seen.fitted.isPerfect();
    }

    private Weighing.Result weigh(Influence influence, double level, double usual, boolean hasClusters) {
        Inspection points = checked();
        boolean sizeHolds = findings().get(0).hasPassed();
        if (points.model.dof < LEAST_WEIGHED || hasNoScatter(points))
            return Weighing.Result.of(
                    sizeHolds || points.model.dof < 1 ? 1 : points.scaledHalfWidth(influence, level) / usual);
        Weighing weighing = weighings[hasClusters ? 1 : 0];
        if (weighing == null) {
            // Normal scores of counts are made for noise of the stated size.
            weighing = Suspects.weigh(points, sizeHolds ? points.tested : points.model, findings(), hasClusters);
            weighings[hasClusters ? 1 : 0] = weighing;
        }
        return weighing.limits(influence, level, usual, TOLERANCE);
    }

    private static List<Finding> withRestNotMade(List<Finding> made, String why) {
        return Stream.concat(
                        made.stream(),
                        Stream.of(
                                        SizeCheck.NAME,
                                        UnequalCheck.NAME,
                                        SerialCheck.NAME,
                                        OutlierCheck.NAME,
                                        ShapeCheck.NAME)
                                .skip(made.size())
                                .map(name -> Finding.notMade(name, why)))
                .toList();
    }

    /** What the data say of the noise parameters that the fit estimates. The power is measured from the fitted one. */
    public synchronized NoisePosterior posterior() {
        return ownNoise().posterior;
    }

    /** The same of any scatter, drift or error of clusters. */
    public synchronized NoiseLikelihood namedNoise() {
        return named().likelihood;
    }

    private NamedAllowance named() {
        if (named == null) named = new NamedAllowance(seen);
        return named;
    }

    /** The degrees of freedom of each set's own σ. */
    public double[] setDofs() {
        return new SetScatter(seen.model, seen.sets).dofs;
    }

    private Allowance ownNoise() {
        if (ownNoise == null) ownNoise = new Allowance(seen, seen.model.columns(), null, null);
        return ownNoise;
    }

    /** The multiple of a standard error at which limits lie. It carries the uncertainty of any estimated noise parameters. */
    public synchronized double factor(int quantity, double level) {
        return seen.fitted.method.estimatesNoise() ? factor(influences.apply(quantity), level) : plainFactor(level);
    }

    private double plainFactor(double level) {
        return Student.factor(level, seen.fitted.rescaled ? seen.fitted.dof : Double.POSITIVE_INFINITY);
    }

    private double factor(Influence influence, double level) {
        double error = influence.error(seen.variance);
        if (!seen.fitted.method.estimatesNoise() || !(error > 0)) return plainFactor(level);
        NoiseSpec noise = seen.fitted.design().noise;
        if (!noise.hasNamed()) return factorOfSpread(influence, level, error);
        return (noise.terms().size() > 1 ? factorOfSpread(influence, level, error) : plainFactor(level))
                * named().widening(influence, level, plainFactor(level) * error);
    }

    /** It carries the uncertainty of q, of φ and of each set's σ. */
    private double factorOfSpread(Influence influence, double level, double error) {
        if (!seen.estimates(NoiseTerm.PER_SET)) return ownNoise().halfWidth(influence, level) / error;
        SetScatter scatter = new SetScatter(seen.model, seen.sets);
        return ownNoise().halfWidth(influence, level, Math.max(1, scatter.varianceAndDof(influence)[1]))
                * Math.sqrt(scatter.inflation(influence))
                / error;
    }

    /** With clusters, any likeness of neighbours is taken to be theirs, and the sandwich allows for it. */
    public synchronized Advice advice(int quantity, double level, int @Nullable [] clusters) {
        return advice(influences.apply(quantity), level, clusters, true);
    }

    /** The half-width of the limits to quote for any function of the parameters, over that which its covariance would give if the noise were as assumed. It leaves out the allowance for a wrong shape, which is a bound and no distribution. */
    public synchronized double widening(Influence influence, double level, int @Nullable [] clusters) {
        Advice advice = advice(influence, level, clusters, false);
        double half = advice.halfWidth() * Math.max(advice.widening(true), advice.widening(false));
        double byCluster = clusters == null ? 0 : sandwichHalfWidth(influence, level, clusters);
        return half > 0
                ? (byCluster > half ? byCluster : half) / (plainFactor(level) * influence.error(seen.variance))
                : 1;
    }

    /** The part of that which comes from the noise parameters that the fit estimates. */
    public synchronized double ownWidening(Influence influence, double level) {
        return factor(influence, level) / plainFactor(level);
    }

    private double sandwichHalfWidth(Influence influence, double level, int[] clusters) {
        Sandwich sandwich = Sandwich.of(seen.model, influence, clusters, seen.variance);
        return Student.factor(level, sandwich.dof()) * sandwich.error();
    }

    private Advice advice(Influence influence, double level, int @Nullable [] clusters, boolean withShape) {
        double error = influence.error(seen.variance);
        double factor = factor(influence, level);
        if (!(error > 0)) return new Advice(factor, factor * error, 1, 1, List.of(), "");
        Influence ofPoints = checked().ofPoints(influence);
        double usual = error * plainFactor(level);
        Weighing.Result weighed = weigh(ofPoints, level, usual, clusters != null);
        Reach widest = weighed.ratio() > 1 + TOLERANCE ? Reach.even(weighed.ratio()) : null;
        List<Finding> reasons = new ArrayList<>();
        for (Finding found : findings()) {
            if (found.hasPassed() || (!withShape && found.name.equals(ShapeCheck.NAME))) continue;
            Finding finding = clusters != null && found.name.equals(SerialCheck.NAME)
                    ? clustered(found, influence, clusters)
                    : found;
            Reach ratio = Reach.even(!finding.isWeighed ? 0 : explains(finding, weighed) ? weighed.ratio() : 1);
            // The allowances for a spread or for clusters carry what the fit's own noise model leaves uncertain.
            boolean carries = finding.name.equals(UnequalCheck.NAME) || finding.name.equals(SerialCheck.NAME);
            if (finding.remedy != null)
                ratio = ratio.hull(finding.remedy.reach(ofPoints, level).over(carries ? error * factor : usual));
            if (!(Math.abs(ratio.below() - 1) > TOLERANCE || Math.abs(ratio.above() - 1) > TOLERANCE)) continue;
            reasons.add(finding);
            widest = widest == null ? ratio : widest.hull(ratio);
        }
        reasons.sort(Comparator.comparingDouble(found -> precedence(found, weighed)));
        return new Advice(
                factor,
                factor * error,
                widest == null ? 1 : widest.below(),
                widest == null ? 1 : widest.above(),
                reasons,
                weighed.noise());
    }

    /** A check that failed by chance must not be blamed for limits that another kind of noise has widened. */
    private static boolean explains(Finding failure, Weighing.Result weighed) {
        return switch (failure.name) {
            case UnequalCheck.NAME -> weighed.bySpread();
            case SerialCheck.NAME -> weighed.byCorrelation();
            default -> true;
        };
    }

    private Finding clustered(Finding serial, Influence whole, int[] clusters) {

        return Finding.failed(
                serial.name,
                serial.pValue,
                () -> Note.of("clustered", "the rows of a cluster are alike"),
                options -> "quote the recommended limits, which allow for that",
                (unused, level) -> Reach.even(sandwichHalfWidth(whole, level, clusters)));
    }

    /** A wrong shape explains every other failure, and any clear failure explains that of the size. So does a drift that the limits were widened for. */
    private static double precedence(Finding finding, Weighing.Result weighed) {
        if (finding.name.equals(ShapeCheck.NAME)) return -1;
        if (finding.name.equals(SerialCheck.NAME) && !weighed.noise().isEmpty())
            return Math.min(finding.pValue, CLEARLY_FAILED / 2);
        return finding.name.equals(SizeCheck.NAME) ? Math.max(CLEARLY_FAILED, finding.pValue) : finding.pValue;
    }

    /**
     * The share of the half-width by which a known bias may move the limits. Where the bias is only inferred from a column of uncertainties, it must
     * be enough to bring the coverage of 95 % limits below 90 %, since such columns are everywhere and their bias is mostly slight.
     */
    public double biasTolerance() {
        Method method = seen.fitted.method;
        return method.isShortcut()
                        || method.likelihood().isDiscrete()
                        || seen.fitted.design().noise.hasRule()
                ? TOLERANCE
                : 1.0 / 3;
    }

    public Sandwich sandwich(int quantity, int @Nullable [] clusters) {
        return linearisation.sandwich(quantity, clusters, SandwichKind.HC2);
    }

    /** The Welch–Satterthwaite degrees of freedom of a quantity whose error is only in part from the scatter. */
    public double dof(int quantity) {
        Influence influence = influences.apply(quantity);
        double error = influence.error(seen.variance);
        double own = 1 - influence.outside() / (error * error);
        return own > 1e-4 ? seen.fitted.dof / (own * own) : Double.POSITIVE_INFINITY;
    }
}
