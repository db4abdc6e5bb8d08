import dev.bootfit.data.Data;
import dev.bootfit.fit.Fit;
import dev.bootfit.fit.Model;
import dev.bootfit.resample.Resampling;

/** The least program that uses the installed library. */
public final class Consumer {
    public static void main(String[] args) {
        Fit fit = Model.parse("line").fit(Data.of(new double[] {1, 2, 3, 4}, new double[] {1, 3, 2, 6}));
        double median = fit.simulate(Resampling.parametric()).distribution("slope").quantile(0.5);
        System.out.println("slope = " + Math.round(10 * median) / 10.0);
    }
}
