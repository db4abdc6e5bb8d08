package dev.bootfit.internal.check;

import dev.bootfit.internal.noise.NoisePosterior;
import dev.bootfit.internal.noise.NoiseTerm;
import dev.bootfit.internal.residual.LagCorrelation;
import dev.bootfit.internal.residual.Linearised;
import dev.bootfit.internal.residual.Series;
import org.jspecify.annotations.Nullable;

/** Whether neighbouring residuals are alike, in the order of the file or along x. */
final class SerialCheck {
    static final String NAME = "serial";
    private static final double ALARM = 0.05;

    /** With fewer degrees of freedom the check has little power and a false alarm costs much width, so it asks for more evidence. */
    private static final double ENOUGH = 28;

    final Finding finding;

    /** The order in which it failed. */
    final @Nullable Series failedIn;

    SerialCheck(Inspection seen, Linearised tested) {
        if (seen.estimates(NoiseTerm.AR1)) {
            finding = Finding.notMade(NAME, "the fit allows for serial correlation");
            failedIn = null;
            return;
        }
        LagCorrelation inFile = LagCorrelation.of(tested.columns(), seen.file.linked);
        boolean oneOrder = seen.alongX.isFileOrder();
        LagCorrelation alongX =
                oneOrder ? inFile : LagCorrelation.of(seen.alongX.arrange(tested.columns()), seen.alongX.linked);
        boolean byX = alongX.pValue() < inFile.pValue();
        LagCorrelation worst = byX ? alongX : inFile;
        double p = oneOrder ? worst.pValue() : worst.pValue() * (2 - worst.pValue());
        String where = byX ? " along x" : oneOrder ? "" : " in the file";
        String correlation = "neighbouring residuals" + where;
        if (p >= ALARM * Math.min(1, seen.model.dof / ENOUGH)) {
            finding = Finding.passed(
                    NAME, p, () -> correlation + " have a correlation of " + Finding.figure(worst.value()));
            failedIn = null;
            return;
        }
        failedIn = byX ? seen.alongX : seen.file;
        Allowance allowance = new Allowance(seen, seen.model.columns(), null, failedIn, prior(p));
        finding = Finding.failed(
                NAME,
                p,
                () -> correlation + " are alike (correlation " + Finding.figure(worst.value())
                        + "), so the noise drifts or the model misses a trend",
                (byX ? "sort the rows by x and refit" : "refit") + " with " + seen.optionWith(NoiseTerm.AR1),
                (influence, level) -> Reach.even(allowance.halfWidth(influence, level)));
    }
    /** A failure by a small margin is often chance, so a strong correlation is doubted in step with the P-value. */
    private static NoisePosterior.Prior prior(double p) {
        return new NoisePosterior.Prior(Double.POSITIVE_INFINITY, Math.max(-0.5, Math.min(2, 4 + StrictMath.log10(p))));
    }
}
