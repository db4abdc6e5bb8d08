package dev.bootfit.resample.internal;

import dev.bootfit.data.InputException;
import dev.bootfit.fit.Fit;
import dev.bootfit.fit.internal.Backing;
import dev.bootfit.fit.internal.Fitted;
import dev.bootfit.fit.internal.Outcome;
import dev.bootfit.lanes.Layout;
import java.util.List;

/** A fit as the subject of resampling. */
public final class FitSubject implements Subject {
    /** A failed fit that took a quantity this many standard errors away has shown which tail it belongs in. */
    private static final double FAR = 100;

    public final Fit fit;
    public final Fitted fitted;

    /** For each quantity: the infinity that it goes to as a line turns vertical, or 0 if it stays finite. */
    private final double[] atVertical;

    public FitSubject(Fit fit) {
        if (fit.status() != Fit.Status.CONVERGED)
            throw new InputException("a fit that failed cannot be resampled: " + fit.failure());
        this.fit = fit;
        this.fitted = Backing.of(fit);
        atVertical = new double[fitted.quantities.size()];
        List<double[]> steeper = fitted.method.towardsVertical(fitted.solution.values).stream()
                .map(fitted.quantities::values)
                .toList();
        for (int q = 0; !steeper.isEmpty() && q < atVertical.length; q++) {
            double far = steeper.get(1)[q] - estimate(q);
            if (Math.abs(far) > 1.5 * Math.abs(steeper.get(0)[q] - estimate(q)))
                atVertical[q] = far * Double.POSITIVE_INFINITY;
        }
    }

    @Override
    public List<String> names() {
        return fitted.quantities.names();
    }

    @Override
    public int size() {
        return fit.size();
    }

    @Override
    public int block() {
        return Layout.of(size()).lanes();
    }

    @Override
    public double estimate(int quantity) {
        return fit.estimates().get(quantity).value();
    }

    @Override
    public Engine engine(Scheme scheme, boolean withErrors) {
        return new FitEngine(fitted, scheme, withErrors);
    }

    @Override
    public double rank(int quantity, double value, Outcome outcome) {
        if (outcome == Outcome.CONVERGED) return value;
        if (outcome == Outcome.THROUGH_VERTICAL && atVertical[quantity] != 0) return atVertical[quantity];
        double distance = value - estimate(quantity);
        if (outcome == Outcome.RUNAWAY
                && Math.abs(distance) > FAR * fit.estimates().get(quantity).standardError()) {
            return distance * Double.POSITIVE_INFINITY;
        }
        return outcome.usable ? value : Double.NaN;
    }
}
