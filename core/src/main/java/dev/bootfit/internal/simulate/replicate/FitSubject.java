package dev.bootfit.internal.simulate.replicate;

import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.engine.summary.Outcome;
import dev.bootfit.internal.engine.support.Doubles;
import dev.bootfit.internal.limits.check.Assessment;
import dev.bootfit.internal.limits.check.Examiner;
import dev.bootfit.internal.model.problem.FittedPoints;
import dev.bootfit.internal.simulate.scheme.Scheme;
import dev.bootfit.internal.solve.refit.Centre;
import dev.bootfit.internal.solve.refit.SolvedProblem;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A fit as the subject of resampling. */
public final class FitSubject implements Subject {
    /** A failed fit that took a quantity this many standard errors away has shown which tail it belongs in. */
    private static final double FAR = 100;

    private final SolvedProblem fitted;
    private final Centre centre;
    private final double[] errors;

    /** For each quantity: the infinity that it goes to as a line turns vertical, or 0 if it stays finite. */
    private final double[] atVertical;

    /** It follows from the design, so it is found once for all data sets. */
    private final Map<Scheme, boolean[]> blind = new ConcurrentHashMap<>();

    public FitSubject(SolvedProblem fitted) {
        this.fitted = fitted;
        centre = Centre.of(fitted);
        errors = IntStream.range(0, fitted.quantities.size())
                .mapToDouble(fitted::standardError)
                .toArray();
        atVertical = new double[errors.length];
        List<double[]> steeper = fitted.method.towardsVertical(fitted.solution.values).stream()
                .map(fitted.quantities::values)
                .toList();
        for (int q = 0; !steeper.isEmpty() && q < atVertical.length; q++) {
            double far = steeper.get(1)[q] - centre.estimates[q];
            if (Math.abs(far) > 1.5 * Math.abs(steeper.get(0)[q] - centre.estimates[q]))
                atVertical[q] = far * Double.POSITIVE_INFINITY;
        }
    }

    @Override
    public List<String> names() {
        return fitted.quantities.names();
    }

    @Override
    public Centre centre() {
        return centre;
    }

    @Override
    public int block() {
        return Layout.of(centre.sample.size()).lanes();
    }

    @Override
    public boolean callsJava() {
        return fitted.callsJava();
    }

    @Override
    public int size() {
        return fitted.design().measured();
    }

    @Override
    public Engine engine(Scheme scheme, boolean withErrors) {
        return new FitEngine(fitted, scheme, withErrors);
    }

    @Override
    public Function<Centre, double[]> acceleration(Scheme scheme) {
        return new FitAcceleration(fitted, scheme);
    }

    @Override
    public double rank(int quantity, double value, Outcome outcome) {
        if (outcome == Outcome.THROUGH_VERTICAL && atVertical[quantity] != 0) return atVertical[quantity];
        double distance = value - centre.estimates[quantity];
        if (outcome == Outcome.RUNAWAY && Math.abs(distance) > FAR * errors[quantity])
            return distance * Double.POSITIVE_INFINITY;
        return outcome.usable ? value : Double.NaN;
    }

    @Override
    public double resampledShare(int quantity) {
        if (size() == centre.sample.size()) return 1;
        double[] influence = new double[centre.sample.size()];
        new FittedPoints(fitted.method.problem, true)
                .at(centre.sample, centre.parameters)
                .influence(fitted.quantities.gradient(quantity, centre.parameters), centre.root, influence);
        double[] own = Arrays.copyOf(influence, size());
        double share = Doubles.dot(own, own) / Doubles.dot(influence, influence);
        return share > 0 ? share * Math.sqrt(share) : 0;
    }

    /** The wild scheme only changes the signs of residuals, and a point or cluster that the curve must follow has next to none. */
    @Override
    public boolean isBlind(Scheme scheme, int quantity) {
        return scheme.isWild() && !fitted.reportsNoErrors() && blind.computeIfAbsent(scheme, this::blind)[quantity];
    }

    private boolean[] blind(Scheme scheme) {
        Assessment assessment = new Examiner(fitted).assess(centre);
        int[] clusters =
                scheme.clusters().isEmpty() ? null : scheme.units(size()).ofRows();
        boolean[] found = new boolean[errors.length];
        for (int q = 0; q < found.length; q++)
            found[q] = assessment.sandwich(q, clusters).restsOnOne();
        return found;
    }

    @Override
    public String conditions() {
        return fitted.method.name
                + Stream.of(fitted.curve().lower, fitted.curve().upper)
                        .map(Arrays::hashCode)
                        .toList()
                + fitted.otherStarts().size();
    }

    @Override
    public List<double[]> series(Centre data) {
        return List.of(Arrays.copyOf(
                new FittedPoints(fitted.method.problem, true).at(data.sample, data.parameters).residuals, size()));
    }
}
