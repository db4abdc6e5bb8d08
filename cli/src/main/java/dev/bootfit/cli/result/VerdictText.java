package dev.bootfit.cli.result;

import dev.bootfit.cli.output.Rounding;
import dev.bootfit.fit.Interval;
import dev.bootfit.fit.Recommendation;
import dev.bootfit.resample.Verdict;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Says in sentences whether each error bar holds, and what the recommended limits are. Quantities with the same story share a sentence. */
final class VerdictText {
    private VerdictText() {}

    static List<String> of(List<Quantity> quantities) {
        List<String> sentences = new ArrayList<>();
        group(
                        quantities,
                        q -> q.judgement().recommendation() == null
                                ? ""
                                : q.judgement().recommendation().advice())
                .forEach((advice, some) -> sentences.add(objection(advice, some)));
        for (Verdict verdict : Verdict.values()) {
            List<Quantity> some = quantities.stream()
                    .filter(q -> q.judgement().verdict() == verdict
                            && !Double.isNaN(q.standardError())
                            && q.judgement().reasons().isEmpty())
                    .toList();
            if (!some.isEmpty()) sentences.add(simulated(verdict, names(some)));
        }
        Map<String, List<Quantity>> bases = group(
                quantities,
                q -> q.judgement().recommendation() == null || !q.intervals().containsKey("recommended")
                        ? ""
                        : q.judgement().recommendation().basis());
        bases.forEach((basis, some) -> sentences.add("Basis of the recommended limits"
                + (bases.size() > 1 ? " of " + names(some) : "") + ": " + basis + "."));
        return sentences;
    }

    private static Map<String, List<Quantity>> group(List<Quantity> quantities, Function<Quantity, String> story) {
        return quantities.stream()
                .filter(q -> !story.apply(q).isEmpty())
                .collect(Collectors.groupingBy(story, LinkedHashMap::new, Collectors.toList()));
    }

    private static String names(List<Quantity> some) {
        return QuantityText.list(some.stream().map(Quantity::name).toList());
    }

    private static String objection(String advice, List<Quantity> some) {
        if (some.get(0).judgement().reasons().get(0).equals("shape"))
            return "No interval can be trusted for " + names(some) + ", because " + advice + ".";
        return "The analytic error bar does not hold for "
                + QuantityText.list(some.stream().map(q -> q.name() + effect(q)).toList()) + ", because " + advice
                + ".";
    }

    /** By how much the error bar is wrong. */
    private static String effect(Quantity q) {
        Recommendation found = q.judgement().recommendation();
        Verdict verdict = q.judgement().verdict();
        if (found == null || verdict == null) return "";
        Interval allowed = found.allowed();
        double ratio = (allowed.upper() - allowed.lower()) / 2 / q.judgement().halfWidth();
        double shift = (q.value() - (allowed.upper() + allowed.lower()) / 2) / q.standardError();
        if (!Double.isFinite(ratio + shift)) return "";
        return switch (verdict) {
            case TOO_NARROW -> ratio > 1.05 ? " (" + times(ratio) + " times too narrow)" : "";
            case TOO_WIDE -> ratio > 0 ? " (" + times(1 / ratio) + " times too wide)" : "";
            case SKEWED ->
                " (" + Rounding.fixed(Math.abs(shift), 1) + " standard errors too " + (shift > 0 ? "high" : "low")
                        + ")";
            case HOLDS, UNDECIDED -> "";
        };
    }

    private static String simulated(Verdict verdict, String names) {
        String holdsNot = "The analytic error bar does not hold for " + names + ": ";
        return switch (verdict) {
            case HOLDS -> "The analytic error bar holds for " + names + ".";
            case TOO_NARROW -> holdsNot + "it is too narrow. Do not quote it.";
            case TOO_WIDE -> holdsNot + "it is wider than the simulation gives.";
            case SKEWED -> holdsNot + "the distribution is skewed. Quote the recommended limits.";
            case UNDECIDED -> "These replicates cannot tell whether the analytic error bar holds for " + names + ".";
        };
    }

    private static String times(double ratio) {
        return ratio < 100 ? Rounding.fixed(ratio, 1) : Rounding.significant(ratio, 2);
    }
}
