package dev.bootfit.bench;

import dev.bootfit.fit.Estimator;
import dev.bootfit.fit.Model;
import java.util.List;
import java.util.stream.Collectors;

/** The evaluations that each minimiser takes to come within 10⁻⁶ of the least χ², from a start 10 % off. */
final class Minimisers {
    private static final List<String> NAMES = List.of("lm", "gauss-newton", "newton", "gradient", "grid");

    private Minimisers() {}

    static void print() {
        System.out.println("| workload | " + String.join(" | ", NAMES) + " |\n|---|---|---|---|---|---|");
        for (String name : List.of("decay", "lorentzian", "spot")) {
            Workload workload = Workload.named(name);
            System.out.println("| " + name + " | "
                    + NAMES.stream()
                            .map(minimiser -> count(workload, minimiser))
                            .collect(Collectors.joining(" | ")) + " |");
        }
    }

    private static String count(Workload workload, String minimiser) {
        Model model = workload.model();
        for (int j = 0; j < workload.truth().length; j++)
            model = model.withStart(workload.parameters().get(j), 1.1 * workload.truth()[j]);
        double least = workload.fit().chiSquare();
        return model.fit(workload.data(), Estimator.auto().withMinimiser(minimiser)).trace().stream()
                .filter(step -> step.getOrDefault("(chi2)", Double.NaN) < least + 1e-6)
                .map(step -> PeerTable.round(step.getOrDefault("(evaluations)", 0.0)))
                .findFirst()
                .orElse("never");
    }
}
