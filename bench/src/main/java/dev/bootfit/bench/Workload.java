package dev.bootfit.bench;

import dev.bootfit.data.Data;
import dev.bootfit.fit.Fit;
import dev.bootfit.fit.Model;
import dev.bootfit.resample.Resampling;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * A fit to generated data, to be resampled. The peers get the same curve as compiled code with analytic derivatives.
 *
 * @param curve returns the value at a point and fills in the gradient
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
record Workload(
        String name, String formula, String scheme, Data data, List<String> parameters, double[] truth, Curve curve) {
    /** A curve of up to two predictors. */
    interface Curve {
        double at(double x, double x2, double[] parameters, double[] gradient);
    }

    static Workload named(String name) {
        return switch (name) {
            case "decay" -> decay(64);
            case "lorentzian" ->
                generate(
                        name,
                        "h/(1+((x-m)/w)^2)+b",
                        "cases",
                        grid(128, -10, 10),
                        "h m w b",
                        new double[] {50, 0.5, 1.5, 5},
                        1,
                        Workload::lorentzian);
            case "cosine" ->
                generate(
                        name,
                        "a*exp(-g*x)*cos(w*x+p)+c",
                        "residuals",
                        grid(2200, 0, 22),
                        "a g w p c",
                        new double[] {5, 0.15, 3, 0.4, 1},
                        0.2,
                        Workload::cosine);
            case "spot" ->
                generate(
                        name,
                        "a*exp(-((x-u)^2+(x2-v)^2)/(2*s^2))+b",
                        "parametric",
                        IntStream.range(0, 25).mapToDouble(i -> i % 5).toArray(),
                        "a u v s b",
                        new double[] {500, 2.1, 1.9, 1, 10},
                        10,
                        Workload::spot);
            default -> throw new IllegalArgumentException("no workload " + name);
        };
    }

    static Workload decay(int points) {
        return generate(
                "decay",
                "a*exp(-k*x)+c",
                "parametric",
                grid(points, 0, 10),
                "a k c",
                new double[] {100, 0.5, 10},
                2,
                Workload::decay);
    }

    Model model() {
        Model model = Model.parse(formula);
        for (int j = 0; j < truth.length; j++) model = model.withStart(parameters.get(j), truth[j]);
        return model;
    }

    Fit fit() {
        return model().fit(data);
    }

    Resampling resampling(int replicates) {
        return Resampling.named(scheme).replicates(replicates).threads(1);
    }

    static double[] grid(int n, double from, double to) {
        return IntStream.range(0, n)
                .mapToDouble(i -> from + (to - from) * i / (n - 1))
                .toArray();
    }

    private static Workload generate(
            String name,
            String formula,
            String scheme,
            double[] x,
            String parameters,
            double[] truth,
            double sigma,
            Curve curve) {
        Random random = new Random(1);
        double[] rows =
                IntStream.range(0, x.length).map(i -> i / 5).asDoubleStream().toArray();
        double[] y = new double[x.length];
        Arrays.setAll(y, i -> curve.at(x[i], rows[i], truth, new double[truth.length]) + sigma * random.nextGaussian());
        return new Workload(
                name,
                formula,
                scheme,
                Data.of(x, y).withPredictor("x2", rows).withSigmaY(sigma),
                List.of(parameters.split(" ")),
                truth,
                curve);
    }

    private static double decay(double x, double unused, double[] p, double[] d) {
        double e = Math.exp(-p[1] * x);
        d[0] = e;
        d[1] = -x * p[0] * e;
        d[2] = 1;
        return p[0] * e + p[2];
    }

    private static double lorentzian(double x, double unused, double[] p, double[] d) {
        double u = (x - p[1]) / p[2];
        double shape = 1 / (1 + u * u);
        d[0] = shape;
        d[1] = 2 * p[0] * shape * shape * u / p[2];
        d[2] = d[1] * u;
        d[3] = 1;
        return p[0] * shape + p[3];
    }

    private static double cosine(double x, double unused, double[] p, double[] d) {
        double e = Math.exp(-p[1] * x);
        double angle = p[2] * x + p[3];
        d[0] = e * Math.cos(angle);
        d[1] = -x * p[0] * d[0];
        d[3] = -p[0] * e * Math.sin(angle);
        d[2] = x * d[3];
        d[4] = 1;
        return p[0] * d[0] + p[4];
    }

    private static double spot(double x, double x2, double[] p, double[] d) {
        double u = (x - p[1]) / p[3];
        double v = (x2 - p[2]) / p[3];
        d[0] = Math.exp(-(u * u + v * v) / 2);
        double slope = p[0] * d[0] / p[3];
        d[1] = slope * u;
        d[2] = slope * v;
        d[3] = slope * (u * u + v * v);
        d[4] = 1;
        return p[0] * d[0] + p[4];
    }
}
