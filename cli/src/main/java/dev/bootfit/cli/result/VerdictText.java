package dev.bootfit.cli.result;

import dev.bootfit.cli.output.Rounding;
import dev.bootfit.fit.Check;
import dev.bootfit.fit.Interval;
import dev.bootfit.fit.Recommendation;
import dev.bootfit.resample.Verdict;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Says in sentences what was found, whether each error bar holds, and what the recommended limits are. A finding is told once, with its cure and
 * its effect, and quantities with the same story share a sentence.
 */
final class VerdictText {
    /** Up to so many quantities are each given their own figure. */
    private static final int FEW = 3;

    private VerdictText() {}

    static List<String> of(List<Quantity> quantities, List<Check> checks) {
        List<Check> failed = checks.stream().filter(check -> !check.passed()).toList();
        boolean unchecked = checks.stream().allMatch(check -> Double.isNaN(check.pValue()));
        List<String> sentences = new ArrayList<>();
        Map<String, List<Quantity>> objections = group(
                quantities,
                q -> q.judgement().recommendation() == null
                        ? ""
                        : q.judgement().recommendation().advice());
        objections.forEach((advice, some) -> sentences.add(capital(advice) + ". " + objection(some)));
        List<String> told = objections.values().stream().map(VerdictText::cause).toList();
        List<Check> rest =
                failed.stream().filter(check -> !told.contains(check.name())).toList();
        if (!told.contains("shape")) rest.forEach(check -> sentences.add(further(check, quantities)));
        else if (!rest.isEmpty())
            sentences.add("The wrong shape may also be why "
                    + QuantityText.list(rest.stream().map(Check::name).toList()) + " failed.");
        for (Verdict verdict : Verdict.values()) {
            List<Quantity> some = quantities.stream()
                    .filter(q -> q.judgement().verdict() == verdict
                            && !Double.isNaN(q.standardError())
                            && q.judgement().reasons().isEmpty())
                    .toList();
            group(some, q -> simulated(verdict, q, unchecked))
                    .forEach((sentence, alike) -> sentences.add(sentence.replace("{}", names(alike))));
        }
        Map<String, List<Quantity>> bases = group(
                quantities,
                q -> q.judgement().recommendation() == null || !q.intervals().containsKey("recommended")
                        ? ""
                        : q.judgement().recommendation().basis());
        bases.forEach((basis, some) -> {
            if (!basis.equals("none"))
                sentences.add("Basis of the recommended limits" + (bases.size() > 1 ? " of " + names(some) : "") + ": "
                        + basis + ".");
        });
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

    /** Names such as y and estimators' keep their case. */
    private static String capital(String clause) {
        return clause.matches("(?s)(the|neighbouring|weights|poor|set) .*")
                ? Character.toUpperCase(clause.charAt(0)) + clause.substring(1)
                : clause;
    }

    private static String cause(List<Quantity> some) {
        return some.get(0).judgement().reasons().get(0);
    }

    private static String objection(List<Quantity> some) {
        if (cause(some).equals("shape")) return "No interval can be trusted for " + names(some) + ".";
        if (cause(some).equals("search")) return "The error bar means nothing for " + names(some) + ".";
        List<String> parts = new ArrayList<>();
        group(some, q -> some.size() > FEW ? "in " + q.judgement().verdict() : "by" + effect(List.of(q)))
                .forEach((unused, alike) -> parts.add(names(alike) + effect(alike)));
        return "The " + (Double.isNaN(some.get(0).judgement().halfWidth()) ? "" : "analytic ")
                + "error bar does not hold for "
                + (some.size() > parts.size() ? String.join(", nor for ", parts) : QuantityText.list(parts)) + ".";
    }

    /** A failed check that is not the first cause of anything. */
    private static String further(Check check, List<Quantity> quantities) {
        List<Quantity> some = quantities.stream()
                .filter(q -> q.judgement().reasons().contains(check.name()))
                .toList();
        if (!some.isEmpty()) return capital(check.note()) + ". That counts against " + names(some) + " too.";
        return capital(check.note()) + ". That moves none of the recommended limits by a tenth.";
    }

    /** By how much the error bars of quantities with one verdict are wrong. */
    private static String effect(List<Quantity> alike) {
        Verdict verdict = alike.get(0).judgement().verdict();
        DoubleSummaryStatistics sizes = alike.stream()
                .mapToDouble(VerdictText::size)
                .filter(Double::isFinite)
                .summaryStatistics();
        if (verdict == null || sizes.getCount() == 0) return "";
        return switch (verdict) {
            case TOO_NARROW -> " (" + range(sizes.getMin(), sizes.getMax()) + " times too narrow)";
            case TOO_WIDE -> " (" + range(sizes.getMin(), sizes.getMax()) + " times too wide)";
            case SKEWED ->
                sizes.getMin() > 0
                        ? " (" + range(sizes.getMin(), sizes.getMax()) + " standard errors too high)"
                        : sizes.getMax() < 0
                                ? " (" + range(-sizes.getMax(), -sizes.getMin()) + " standard errors too low)"
                                : " (off by up to " + figure(Math.max(-sizes.getMin(), sizes.getMax()))
                                        + " standard errors)";
            case HOLDS, UNDECIDED -> "";
        };
    }

    /** The ratio of widths, or the shift in standard errors; NaN if there is none worth giving. */
    private static double size(Quantity q) {
        Recommendation found = q.judgement().recommendation();
        Verdict verdict = q.judgement().verdict();
        if (found == null || verdict == null) return Double.NaN;
        Interval allowed = found.allowed();
        double ratio = (allowed.upper() - allowed.lower()) / 2 / q.judgement().halfWidth();
        return switch (verdict) {
            case TOO_NARROW -> ratio > 1.05 ? ratio : Double.NaN;
            case TOO_WIDE -> ratio > 0 && ratio < 1 / 1.05 ? 1 / ratio : Double.NaN;
            case SKEWED -> (q.value() - (allowed.upper() + allowed.lower()) / 2) / q.standardError();
            case HOLDS, UNDECIDED -> Double.NaN;
        };
    }

    private static String range(double least, double most) {
        return figure(least).equals(figure(most)) ? figure(most) : figure(least) + " to " + figure(most);
    }

    /** The sentence, with {} for the names. */
    private static String simulated(Verdict verdict, Quantity q, boolean unchecked) {
        String holdsNot = "The analytic error bar does not hold for {}: ";
        return switch (verdict) {
            case HOLDS -> "The analytic error bar holds for {}.";
            case TOO_NARROW -> holdsNot + "it is too narrow. Do not quote it.";
            case TOO_WIDE -> holdsNot + "it is wider than the simulation gives.";
            case SKEWED -> holdsNot + "the distribution is skewed. Quote the recommended limits.";
            case UNDECIDED ->
                unchecked
                        ? "No check of the noise was made, so it is not known whether the analytic error bar holds for {}."
                        : q.judgement().isWiderThanUsual()
                                ? "No check counts against {}, but the data leave room for other noise. Quote the recommended limits."
                                : "These replicates cannot tell whether the analytic error bar holds for {}.";
        };
    }

    private static String figure(double ratio) {
        if (ratio > 1e6) return "over a million";
        return ratio < 100 ? Rounding.fixed(ratio, 1) : Rounding.significant(ratio, 2);
    }
}
