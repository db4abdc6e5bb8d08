package dev.bootfit.cli.result;

import dev.bootfit.cli.output.Json;
import dev.bootfit.cli.output.Page;
import dev.bootfit.cli.output.Rounding;
import dev.bootfit.cli.output.TextTable;
import dev.bootfit.fit.Estimate;
import dev.bootfit.fit.Fit;
import dev.bootfit.resample.AnalysisResult;
import dev.bootfit.resample.Posterior;
import dev.bootfit.resample.Simulation;
import dev.bootfit.result.Limits;
import dev.bootfit.result.Trait;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What only some fits report: the deviance of counts, rival minima, the minimiser's trace, the posterior, and the test of shared parameters. */
final class FitExtras {
    private static final int MOST_STEPS_SHOWN = 40;

    private final Fit fit;
    private final @Nullable Posterior posterior;
    private final boolean trace;
    private final @Nullable SharedText shared;
    private final boolean counts;
    private final double[] simulated;

    FitExtras(AnalysisResult found, boolean trace) {
        shared = found.sharedTest().map(SharedText::new).orElse(null);
        fit = found.fit();
        posterior = found.posterior().orElse(null);
        this.trace = trace;
        counts = fit.has(Trait.COUNTS);
        simulated = found.simulation()
                .filter(unused -> counts)
                .map(Simulation::goodnessOfFit)
                .orElse(new double[] {Double.NaN, Double.NaN});
    }

    Optional<Limits> credible(String name, double level) {
        return Optional.ofNullable(posterior).map(found -> found.limits(name, level));
    }

    Optional<String> goodness() {
        List<String> parts = new ArrayList<>();
        if (fit.has(Trait.DEVIANCE)) parts.add("deviance " + Rounding.significant(fit.deviance(), 4));
        if (!Double.isNaN(simulated[0]))
            parts.add("simulated P = " + new Rounding(1, true).measured(simulated[0], simulated[1]));
        return parts.isEmpty() ? Optional.empty() : Optional.of(String.join(", ", parts));
    }

    void describe(Page page) {
        if (shared != null) page.gap().sentences(List.of(shared.sentence()));
        if (!fit.rivals().isEmpty()) page.gap().table(table("rival", fit.rivals()));
        if (trace && !fit.trace().isEmpty()) page.gap().table(table("step", fit.trace()));
        if (posterior != null) {
            TextTable chains = new TextTable().add("posterior", "R-hat", "effective size");
            for (String name : varying())
                chains.add(
                        name,
                        Rounding.fixed(posterior.rHat(name), 3),
                        Rounding.significant(posterior.effectiveSize(name), 2));
            page.gap().table(chains);
        }
    }

    private List<String> varying() {
        return fit.estimates().stream()
                .filter(e -> e.state() != Estimate.State.FIXED)
                .map(Estimate::name)
                .toList();
    }

    private static TextTable table(String what, List<Map<String, Double>> rows) {
        TextTable table = new TextTable()
                .add(Stream.concat(
                                Stream.of(what),
                                rows.get(0).keySet().stream()
                                        .map(key -> key.replace("(delta)", "Δχ²")
                                                .replace("(chi2)", "χ²")
                                                .replaceAll("[()]", "")))
                        .toList());
        for (int i = 0; i < rows.size(); i++) {
            if (i >= MOST_STEPS_SHOWN && i < rows.size() - 1) continue;
            table.add(Stream.concat(
                            Stream.of(Integer.toString(i + 1)),
                            rows.get(i).values().stream().map(value -> Rounding.significant(value, 7)))
                    .toList());
        }
        return table;
    }

    void json(Json json) {
        if (fit.has(Trait.DEVIANCE)) json.put("deviance", fit.deviance());
        if (counts) json.put("simulatedPValue", simulated[0]).put("simulatedPValueMcse", simulated[1]);
        json.put("aic", fit.aic()).put("bic", fit.bic());
        if (!fit.rivals().isEmpty()) json.put("rivals", fit.rivals());
        if (shared != null) json.put("likelihoodRatios", List.of(shared.json()));
        if (trace) json.put("trace", fit.trace());
        Posterior chains = posterior;
        if (chains != null)
            json.put(
                    "posterior",
                    varying().stream()
                            .map(name -> new Json()
                                    .put("name", name)
                                    .put("rHat", chains.rHat(name))
                                    .put("effectiveSize", chains.effectiveSize(name)))
                            .toList());
    }
}
