package dev.bootfit.bench;

import dev.bootfit.data.Data;
import dev.bootfit.fit.Model;
import dev.bootfit.formula.Formula;
import dev.bootfit.internal.engine.support.Doubles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.infra.BenchmarkParams;

/** Replicates a second of formulas that each lean on another part of the kernels, against one {@code Math.exp} a point. */
@SuppressWarnings("NullAway.Init")
public class FormulaBenchmark extends Defaults {
    /** In turn: the bookkeeping of lanes, an expanded function, hoisted logarithms, and the kept JᵀJ. */
    @Param({"saturation", "knife_edge", "stretched", "six_peaks"})
    public String formula;

    private Refits refits;
    private double[] x;

    @Setup
    public void prepare(BenchmarkParams benchmark) throws IOException {
        String[] cells = row();
        Model model = Model.parse(cells[1]);
        String[] design = cells[3].split(" ", -1);
        x = Workload.grid(Integer.parseInt(design[1]), Double.parseDouble(design[2]), Double.parseDouble(design[3]));
        Map<String, double[]> values = new HashMap<>(Map.of("x", x));
        for (String pair : cells[2].split(",", -1)) {
            String[] parts = pair.split("=", -1);
            values.put(parts[0], Doubles.constant(x.length, Double.parseDouble(parts[1])));
            model = model.withStart(parts[0], Double.parseDouble(parts[1]));
        }
        double[] y = Formula.parse(cells[1]).evaluate(values, x.length);
        refits = new Refits(model.fit(Data.of(x, y).withSigmaY(Double.parseDouble(cells[4]))), "parametric");
        warm(benchmark, refits::run);
    }

    private String[] row() throws IOException {
        try (InputStream table = Objects.requireNonNull(getClass().getResourceAsStream("/formulas.tsv"))) {
            return new String(table.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .map(line -> line.split("\t", -1))
                    .filter(cells -> cells[0].equals(formula))
                    .findFirst()
                    .orElseThrow();
        }
    }

    @Benchmark
    @OperationsPerInvocation(Refits.REPLICATES)
    public Object bootfit() {
        return refits.run();
    }

    /** It only measures the machine. */
    @Benchmark
    public double baseline() {
        double sum = 0;
        for (double point : x) sum += Math.exp(-point);
        return sum;
    }
}
