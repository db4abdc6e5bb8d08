package dev.bootfit.study;

import dev.bootfit.resample.IntervalKind;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Puts findings into sentences. */
final class Verdicts {
    /** Coverage is right if it is within this share of the tails, or two Monte Carlo errors, of the level. */
    private static final double TOLERANCE = 0.2;

    private Verdicts() {}

    /** Methods that the user has named mostly differ in their limits, so {@code coversAll} tells the coverage of each beside their ranking. */
    static List<String> of(Findings findings, boolean coversAll) {
        List<String> sentences = new ArrayList<>();
        boolean several = findings.estimators().size() > 1;
        for (String quantity : findings.quantities()) {
            List<String> rivals = findings.estimators(quantity);
            if (rivals.size() > 1 && !(coversAll && haveOneEstimate(findings, quantity)))
                sentences.add(ranking(findings, quantity));
            if (coversAll && several) coverages(findings, quantity).ifPresent(sentences::add);
            for (String estimator : rivals) {
                Performance performance = findings.of(estimator, quantity);
                String subject = quantity + (several ? " by " + estimator : "");
                if (!several) coverage(performance, subject).ifPresent(sentences::add);
                if (performance.measures().containsKey("ownSe")) sentences.add(own(performance, subject));
                if (performance.measures().containsKey("rejects"))
                    sentences.add("The test of " + subject + " rejects in "
                            + percent(performance.measure("rejects").value()) + " (Monte Carlo error "
                            + percent(performance.measure("rejects").mcse()) + "), at P ≤ "
                            + BigDecimal.ONE
                                    .subtract(BigDecimal.valueOf(performance.level()))
                                    .round(new MathContext(3))
                                    .stripTrailingZeros()
                                    .toPlainString()
                            + ".");
            }
        }
        for (String estimator : findings.estimators())
            regions(findings, estimator).ifPresent(sentences::add);
        return sentences;
    }

    /** Sorts the intervals of several methods by how they cover. */
    private static Optional<String> coverages(Findings findings, String quantity) {
        Map<Integer, List<String>> bySide = new TreeMap<>();
        for (String method : findings.estimators(quantity)) {
            Performance performance = findings.of(method, quantity);
            for (IntervalKind kind : performance.intervals().keySet()) {
                Measure coverage = performance.coverage(kind);
                int side = isRight(coverage, performance.level()) ? 0 : coverage.value() < performance.level() ? 1 : 2;
                bySide.computeIfAbsent(side, unused -> new ArrayList<>())
                        .add(method + (performance.intervals().size() > 1 ? ", " + kind : "") + " ("
                                + percent(coverage.value()) + ")");
            }
        }
        List<String> words = List.of("as stated by ", "too low by ", "higher than stated by ");
        return bySide.isEmpty()
                ? Optional.empty()
                : Optional.of(bySide.entrySet().stream()
                        .map(side -> words.get(side.getKey()) + String.join("; ", side.getValue()))
                        .collect(Collectors.joining(". It is ", "The coverage of " + quantity + " is ", ".")));
    }

    private static boolean haveOneEstimate(Findings findings, String quantity) {
        double rounding = 1e-9
                * findings.of(findings.estimators(quantity).get(0), quantity)
                        .measure("spread")
                        .value();
        return findings.estimators(quantity).stream()
                .map(estimator ->
                        findings.of(estimator, quantity).measure("rmse").value())
                .allMatch(rmse -> Math.abs(rmse
                                - findings.of(findings.estimators(quantity).get(0), quantity)
                                        .measure("rmse")
                                        .value())
                        <= rounding);
    }

    private static Optional<String> regions(Findings findings, String estimator) {
        if (findings.regions(estimator).isEmpty()) return Optional.empty();
        return Optional.of(findings.regions(estimator).entrySet().stream()
                .map(region -> "that of the " + region.getKey() + " in "
                        + percent(region.getValue().value()))
                .collect(Collectors.joining(
                        ", and ",
                        "Of the joint regions" + (findings.estimators().size() > 1 ? " by " + estimator : "")
                                + ", all the true parameters lie within ",
                        ".")));
    }

    private static Optional<String> coverage(Performance performance, String name) {
        double level = performance.level();
        StringJoiner sentence = new StringJoiner("; ");
        List<IntervalKind> right = new ArrayList<>();
        List<IntervalKind> ample = new ArrayList<>();
        performance.intervals().forEach((kind, measures) -> {
            Measure coverage = performance.coverage(kind);
            double low = Findings.find("measure", measures, "missLow").value();
            double high = Findings.find("measure", measures, "missHigh").value();
            double withheld = Findings.find("measure", measures, "withheld").value();
            String subject = sentence.length() == 0
                    ? "The " + percent(level).replace(".0 ", " ") + " " + kind + " interval for " + name
                    : "the " + kind + " interval";
            String side = low > high ? "low" : "high";
            double lean = Math.abs(low - high) > 4 * coverage.mcse() ? Math.max(low, high) / (low + high) : 0;
            sentence.add(subject + " covers " + percent(coverage.value())
                    + (lean > 0.99 ? ", always missing " + side : lean > 0.75 ? ", mostly missing " + side : "")
                    + (withheld >= 0.001 ? ", and is not given in " + percent(withheld) : ""));
            if (isRight(coverage, level)) right.add(kind);
            else if (coverage.value() > level) ample.add(kind);
        });
        if (sentence.length() == 0) return Optional.empty();
        String advice = right.isEmpty()
                ? performance.intervals().size() == 1
                        ? " That is not the stated coverage."
                        : " None of these has the stated coverage."
                : " Quote the " + right.get(0) + " interval.";
        if (right.isEmpty() && !ample.isEmpty())
            advice = " Quote the " + ample.get(0) + " interval, which is safe, though wider than it need be.";
        if (right.size() == performance.intervals().size()) advice = "";
        return Optional.of(sentence + "." + advice);
    }

    static boolean isRight(Measure coverage, double level) {
        return Math.abs(coverage.value() - level) <= Math.max(TOLERANCE * (1 - level), 2 * coverage.mcse());
    }

    private static String own(Performance performance, String subject) {
        double withheld = Findings.find(
                        "measure", performance.intervals().getOrDefault(IntervalKind.OWN, Map.of()), "withheld")
                .value();
        return String.format(
                Locale.ROOT,
                "Your error for %s %s: it is %.2f times the true spread, and its interval covers %s%s.",
                subject,
                performance.ownErrorHolds() ? "holds" : "does not hold",
                1 + performance.ownErrorExcess().value(),
                percent(performance.coverage(IntervalKind.OWN).value()),
                withheld >= 0.001 ? " and is not given in " + percent(withheld) : "");
    }

    private static String ranking(Findings findings, String quantity) {
        List<String> order = findings.ranking(quantity);
        StringBuilder sentence = new StringBuilder("For " + quantity + ", " + order.get(0));
        for (int i = 1; i < order.size(); i++) {
            List<String> pair = order.subList(i - 1, i + 1);
            boolean real = findings.differences().stream()
                    .anyMatch(d -> d.quantity().equals(quantity)
                            && pair.contains(d.better())
                            && pair.contains(d.worse())
                            && d.isReal());
            sentence.append(i > 1 ? ", which" : "")
                    .append(real ? " beats " : " cannot be told from ")
                    .append(order.get(i));
        }
        return sentence + ".";
    }

    private static String percent(double share) {
        return String.format(Locale.ROOT, share > 0.995 && share < 1 ? "%.2f %%" : "%.1f %%", 100 * share);
    }
}
