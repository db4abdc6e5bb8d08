package dev.bootfit.bench;

import dev.bootfit.data.Data;
import dev.bootfit.fit.Estimate;
import dev.bootfit.fit.Fit;
import dev.bootfit.fit.Model;
import dev.bootfit.internal.engine.summary.Moments;
import dev.bootfit.propagate.Input;
import dev.bootfit.propagate.Propagation;
import dev.bootfit.resample.Execution;
import dev.bootfit.resample.IntervalKind;
import dev.bootfit.resample.Resampling;
import dev.bootfit.resample.Statistics;
import dev.bootfit.study.Experiment;
import dev.bootfit.study.Measure;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Measures bootfit against its peers, all in one run and with every formula in one JVM, and checks their answers. */
final class PeerTable {
    private static final String SCRIPT = "bench/peers/peers.py";

    private final Stopwatch watch;
    private boolean allAgree = true;

    PeerTable(double effort) {
        watch = new Stopwatch(effort);
    }

    /** Whether every peer's answers agreed with ours. */
    boolean print() throws InterruptedException {
        System.out.println(
                "| workload | peer | bootfit /s | peer /s | ratio | target | answers |\n|---|---|---|---|---|---|---|");
        double decay = hipparchus("decay", 262_144, 40);
        minpack(decay);
        hipparchus("lorentzian", 65_536, 20);
        hipparchus("cosine", 4096, 15);
        hipparchus("spot", 131_072, 25);
        chiSquare();
        threadsAndNesting();
        Optional<String> python = External.python();
        if (python.isEmpty()) {
            System.out.println("| SciPy's workloads | skipped: install python3-scipy | | | | | |");
            return allAgree;
        }
        york(python.get());
        mean(python.get());
        massCalibration(python.get());
        wholeProcess(python.get());
        Execution.kernels().forEach(line -> System.err.println("kernel: " + line));
        return allAgree;
    }

    private double hipparchus(String name, int replicates, double target) {
        Workload workload = Workload.named(name);
        Fit fit = workload.fit();
        Resampling resampling = workload.resampling(watch.size(replicates));
        double ours = watch.rate(watch.size(replicates), () -> fit.simulate(resampling));
        HipparchusPeer peer = new HipparchusPeer(workload);
        DoubleArrayList found = new DoubleArrayList();
        double theirs = watch.rate(1, () -> found.add(peer.refit()[1]));
        while (found.size() < 100) found.add(peer.refit()[1]);
        Moments moments = Moments.of(found.toDoubleArray(), found.size());
        Estimate estimate = fit.estimate(workload.parameters().get(1));
        boolean sameFit =
                Math.abs(peer.fit(workload.data().x(), workload.data().y(), workload.truth())[1] - estimate.value())
                        < 1e-3 * estimate.standardError();
        boolean sameSpread = new External.Answer(theirs, moments.mean(), moments.sd(), found.size())
                .agreesWith(fit.simulate(resampling).distribution(estimate.name()));
        row(
                name + ", " + workload.data().size() + " points, " + workload.scheme(),
                "Hipparchus",
                ours,
                theirs,
                target,
                sameFit && sameSpread);
        return ours;
    }

    private void minpack(double ours) throws InterruptedException {
        Optional<String> program = External.minpack();
        if (program.isEmpty()) {
            System.out.println("| decay | C MINPACK skipped: install gcc and libcminpack-dev | | | | | |");
            return;
        }
        Workload workload = Workload.named("decay");
        Fit fit = workload.fit();
        List<String> command = new ArrayList<>(List.of(program.get(), Double.toString(watch.effort())));
        fit.parameters().forEach(parameter -> command.add(Double.toString(parameter.value())));
        External.Answer peer =
                External.ask(command, workload.data().x(), workload.data().y());
        row(
                "decay, 64 points, parametric",
                "C MINPACK `lmder1`",
                ours,
                peer.rate(),
                10,
                peer.agreesWith(fit.simulate(Resampling.parametric()).distribution("k")));
    }

    private void chiSquare() {
        ChiSquareBenchmark sums = new ChiSquareBenchmark();
        double[] found = new double[2];
        double ours = watch.rate(1, () -> found[0] = sums.bootfit());
        double theirs = watch.rate(1, () -> found[1] = sums.baseline());
        row(
                "χ² of the decay model, 10⁶ points",
                "a loop with `Math.exp`",
                ours,
                theirs,
                4,
                Math.abs(found[0] / found[1] - 1) < 1e-10);
    }

    private void threadsAndNesting() {
        Workload workload = Workload.named("decay");
        Fit fit = workload.fit();
        int size = watch.size(1 << 20);
        Resampling resampling = workload.resampling(size);
        double one = watch.rate(size, () -> fit.simulate(resampling));
        double two = watch.rate(size, () -> fit.simulate(resampling.threads(2)));
        row(
                "decay on two threads",
                "one thread",
                two,
                one,
                1.8,
                Arrays.equals(
                        fit.simulate(resampling).samples("k"),
                        fit.simulate(resampling.threads(2)).samples("k")));
        Experiment nested =
                Experiment.of(workload.model(), workload.data()).intervals(List.of(IntervalKind.PERCENTILE));
        Execution single = Execution.parallel().threads(1);
        watch.warm(() -> nested.repetitions(256).run(single));
        long began = System.nanoTime();
        Measure coverage = nested.repetitions(watch.size(10_000))
                .run(single)
                .of("wls", "k")
                .coverage(IntervalKind.PERCENTILE);
        row(
                "decay, nested 10,000 × 1,000",
                "plain refits",
                watch.size(10_000) * 1e12 / (System.nanoTime() - began),
                one,
                0.7,
                Math.abs(coverage.value() - 0.95) < 5 * coverage.mcse());
    }

    private void york(String python) throws InterruptedException {
        Data data = BothErrorsBenchmark.pearson();
        Fit fit = Model.parse("a + b*x").fit(data);
        Resampling resampling =
                Resampling.parametric().replicates(watch.size(131_072)).threads(1);
        double ours = watch.rate(watch.size(131_072), () -> fit.simulate(resampling));
        External.Answer peer = External.ask(
                List.of(python, SCRIPT, "york", Integer.toString(watch.size(10_000))),
                data.x(),
                data.y(),
                data.sigmaX().orElseThrow(),
                data.sigmaY().orElseThrow());
        row(
                "York line, 10 points, parametric",
                "a `scipy.odr` loop",
                ours,
                peer.rate(),
                200,
                peer.agreesWith(fit.simulate(resampling).distribution("b")));
    }

    private void mean(String python) throws InterruptedException {
        double[] y = Workload.decay(1000).data().y();
        Statistics mean = Statistics.of(Map.of("y", y)).with("mean", "mean(y)");
        Resampling resampling =
                Resampling.cases().replicates(watch.size(100_000)).threads(1);
        double ours = watch.rate(
                watch.size(100_000), () -> mean.simulate(resampling).interval("mean", 0.95, IntervalKind.PERCENTILE));
        External.Answer peer = External.ask(List.of(python, SCRIPT, "mean", Integer.toString(watch.size(200_000))), y);
        row(
                "bootstrap of a mean, 1,000 values",
                "`scipy.stats.bootstrap`",
                ours,
                peer.rate(),
                8,
                peer.agreesWith(mean.simulate(resampling).distribution("mean")));
    }

    /** The example of JCGM 101:2008, 9.3. Both sides draw, evaluate, and take the mean and sd. */
    private void massCalibration(String python) throws InterruptedException {
        int size = watch.size(1_000_000);
        Propagation mass = Propagation.of("m", "(mRc + dmRc)*(1 + (rhoA - 1.2)*(1/rhoW - 1/rhoR)) - 100000")
                .input("mRc", Input.parse("100000+-0.05"))
                .input("dmRc", Input.parse("1.234+-0.02"))
                .input("rhoA", Input.parse("uniform(1.1,1.3)"))
                .input("rhoW", Input.parse("uniform(7000,9000)"))
                .input("rhoR", Input.parse("uniform(7950,8050)"))
                .trials(size);
        Execution single = Execution.parallel().threads(1);
        double ours =
                watch.rate(size, () -> mass.run(single).get(0).distribution().sd());
        External.Answer peer = External.ask(List.of(python, SCRIPT, "mass", Integer.toString(size)), new double[] {0});
        row(
                "mass calibration, 10⁶ trials",
                "vectorised NumPy",
                ours,
                peer.rate(),
                4,
                peer.agreesWith(mass.run(single).get(0).distribution()));
    }

    private void wholeProcess(String python) throws InterruptedException {
        Workload workload = Workload.named("decay");
        Data data = workload.data();
        String size = Integer.toString(watch.size(100_000));
        List<String> command =
                List.of("./bootfit", "fit", "-", "--model", workload.formula(), "--sy", "2", "--replicates", size);
        double[] rates = new double[watch.effort() < 1 ? 1 : 7];
        for (int i = 0; i < rates.length; i++) {
            long began = System.nanoTime();
            allAgree &= External.run(command, External.text(data.x(), data.y())).isPresent();
            rates[i] = 1e9 / (System.nanoTime() - began);
        }
        Arrays.sort(rates);
        long began = System.nanoTime();
        External.Answer peer = External.ask(List.of(python, SCRIPT, "decay", size), data.x(), data.y());
        row(
                "decay, 100,000 replicates, whole process",
                "a SciPy script",
                rates[rates.length / 2],
                1e9 / (System.nanoTime() - began),
                10,
                peer.agreesWith(workload.fit().simulate(Resampling.parametric()).distribution("k")));
    }

    private void row(String workload, String peer, double ours, double theirs, double target, boolean agrees) {
        allAgree &= agrees;
        System.out.printf(
                "| %s | %s | %s | %s | %s | %s | %s |%n",
                workload,
                peer,
                round(ours),
                round(theirs),
                round(ours / theirs),
                round(target),
                agrees ? "agree" : "DIFFER");
    }

    static String round(double value) {
        BigDecimal rounded = new BigDecimal(value).round(new MathContext(3)).stripTrailingZeros();
        return value >= 1000 ? String.format(Locale.ROOT, "%,d", rounded.longValue()) : rounded.toPlainString();
    }
}
