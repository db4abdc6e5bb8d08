package example;

import dev.bootfit.data.Data;
import dev.bootfit.fit.Fit;
import dev.bootfit.fit.Model;
import dev.bootfit.resample.Execution;
import dev.bootfit.resample.Resampling;

/** A small program that uses the installed library. It simulates until it is known which kernels will do the work. */
public final class Consumer {
    public static void main(String[] args) {
        double[] x = {0, 1, 2, 3, 4, 6, 8, 10};
        double[] y = {110.9, 69.3, 47.8, 31.0, 25.1, 13.6, 12.9, 10.2};
        Fit fit = Model.parse("a*exp(-k*x) + c").fit(Data.of(x, y).withSigmaY(2));
        double median;
        String kernels;
        int rounds = 0;
        do {
            median = fit.simulate(Resampling.parametric().replicates(1_000_000).threads(1))
                    .distribution("k")
                    .quantile(0.5);
            kernels = String.join("\n", Execution.kernels());
        } while (++rounds < 300 && !kernels.contains("Vector API") && !kernels.contains("is not there"));
        System.out.println("k = " + Math.round(10 * median) / 10.0);
        System.out.println(kernels);
    }
}
