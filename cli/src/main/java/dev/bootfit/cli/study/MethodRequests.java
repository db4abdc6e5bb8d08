package dev.bootfit.cli.study;

import dev.bootfit.cli.option.Arguments;
import dev.bootfit.cli.option.ModelOptions;
import dev.bootfit.cli.option.OwnFormulas;
import dev.bootfit.cli.option.Request;
import dev.bootfit.data.InputException;
import dev.bootfit.formula.Formula;
import dev.bootfit.resample.IntervalKind;
import dev.bootfit.result.Note;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What each method of a scenario is told: its own keys, and those from the top of the file that suit it. */
final class MethodRequests {
    /** The options that {@code boot} has. */
    private static final Set<String> OF_BOOT = Set.of(
            "--statistic",
            "--independent",
            "--permute",
            "--alternative",
            "--counts",
            "--resample",
            "--interval",
            "--precision",
            "--cluster",
            "--strata",
            "--block-length",
            "--inner-replicates",
            "--replicates",
            "--level",
            "--where",
            "--exclude");

    /** The options whose items are about one name each. */
    private static final List<String> BY_NAME =
            List.of("--start", "--fix", "--bound", "--tie", "--constrain", "--derive");

    private MethodRequests() {}

    /** By the methods' names. Without any {@code [[method]]}, the top of the file gives one, or one for each of its estimators. */
    static Map<String, Request> of(Scenario scenario, Request overriding) {
        // At the top, these two are the study's own.
        Request top =
                scenario.request().without(Set.of("--replicates", "--noise")).keeping(StudyKeys::isMethodOption);
        List<String> estimators = scenario.list("estimators");
        Map<String, Request> own = new LinkedHashMap<>();
        for (Scenario method : scenario.methods()) {
            String name = method.text("name").orElseThrow();
            if (own.put(name, method.request()) != null)
                throw fault(name, "another method has this name; give each its own");
        }
        if (!own.isEmpty() && estimators.size() > 1)
            throw new InputException(
                    "--estimators lists methods, and so does [[method]]; give each estimator a [[method]]");
        if (estimators.size() == 1) top = top.with("--estimator", estimators);
        if (own.isEmpty()) estimators.forEach(name -> own.put(name, Request.EMPTY.with("--estimator", List.of(name))));
        if (own.isEmpty())
            own.put(
                    top.has("--statistic")
                            ? "statistic"
                            : top.has("--estimator") ? top.values("--estimator").get(0) : "auto",
                    Request.EMPTY);
        Request common = top;
        List<String> models = Stream.concat(Stream.of(top), own.values().stream())
                .flatMap(request -> request.values("--model").stream())
                .toList();
        Map<String, Request> all = new LinkedHashMap<>();
        own.forEach((name, request) -> all.put(
                name,
                within(
                        name,
                        () -> merged(
                                common,
                                request,
                                models,
                                overriding,
                                scenario.methods().isEmpty() ? Set.of() : switchedOff(scenario, name)))));
        return all;
    }

    private static Set<String> switchedOff(Scenario scenario, String name) {
        return scenario.methods().stream()
                .filter(method -> method.text("name").orElse("").equals(name))
                .flatMap(method -> method.values().entrySet().stream())
                .filter(entry ->
                        entry.getValue().isBoolean() && !entry.getValue().asBoolean())
                .map(entry -> "--" + entry.getKey().replace('_', '-'))
                .collect(Collectors.toSet());
    }

    private static Request merged(
            Request top, Request own, List<String> models, Request overriding, Set<String> switchedOff) {
        if (own.has("--model") && own.has("--statistic"))
            throw new InputException("it has both a model and a --statistic; make two methods of it");
        Request common = top.without(switchedOff)
                .overriddenBy(overriding.keeping(StudyKeys::isMethodOption).without(Set.of("--replicates")));
        if (own.has("--replicates")) common = common.without(Set.of("--inner-replicates"));
        Request said =
                own.without(overriding.without(Set.of("--replicates")).options().keySet());
        if (own.has("--statistic") || (top.has("--statistic") && !own.has("--model"))) {
            for (String option : own.options().keySet())
                if (!OF_BOOT.contains(option))
                    throw new InputException(option + " is for a fit, and this is a statistic; drop it");
            return filtered(common.keeping(OF_BOOT::contains), "--interval", MethodRequests::suitsStatistic)
                    .overriddenBy(said);
        }
        for (String option : List.of("--independent", "--permute", "--alternative", "--counts"))
            if (own.has(option)) throw new InputException(option + " is for a statistic, and this is a fit; drop it");
        Request whole = common.without(Set.of("--statistic", "--independent", "--permute"))
                .overriddenBy(said);
        if (!whole.has("--model"))
            throw new InputException(
                    "it has neither a model nor a statistic; add model = \"...\" or statistic = \"...\"");
        return suited(whole, own, common, models);
    }

    private static boolean suitsStatistic(String kind) {
        return kind.equals("none")
                || kind.equals("recommended")
                || (IntervalKind.named(kind).isSimulated()
                        && !List.of(IntervalKind.CALIBRATED_PROFILE, IntervalKind.FELDMAN_COUSINS)
                                .contains(IntervalKind.named(kind)));
    }

    /** Drops what a fit has from the top but is meant for another: a parameter of another model, or a setting of another estimator or scheme. */
    private static Request suited(Request whole, Request own, Request common, List<String> models) {
        String model = whole.values("--model").get(0);
        String estimator =
                whole.has("--estimator") ? whole.values("--estimator").get(0) : "auto";
        Predicate<String> isForeign = name ->
                !ModelOptions.uses(model, name) && models.stream().anyMatch(other -> ModelOptions.uses(other, name));
        Request suited = whole;
        for (String option : BY_NAME) {
            Map<String, String> items = Arguments.assignments(option, common.values(option));
            items.entrySet()
                    .removeIf(item -> option.equals("--derive")
                            ? Formula.parse(item.getValue()).names().stream().anyMatch(isForeign)
                            : isForeign.test(item.getKey()));
            items.putAll(Arguments.assignments(option, own.values(option)));
            suited = items.isEmpty()
                    ? suited.without(Set.of(option))
                    : suited.with(
                            option,
                            items.entrySet().stream()
                                    .map(item -> item.getKey() + "=" + item.getValue())
                                    .toList());
        }
        for (String option : List.of("--define", "--error"))
            if (!own.has(option)) suited = filtered(suited, option, text -> OwnFormulas.isFor(text, estimator));
        if (!own.has("--variance-ratio") && !ModelOptions.takesRatio(estimator))
            suited = suited.without(Set.of("--variance-ratio"));
        return own.has("--wild-weights") || whole.values("--resample").contains("wild")
                ? suited
                : suited.without(Set.of("--wild-weights"));
    }

    private static Request filtered(Request request, String option, Predicate<String> keeps) {
        List<String> kept = (option.equals("--interval")
                        ? Arguments.list(request.values(option))
                        : request.values(option))
                .stream().filter(keeps).toList();
        return kept.isEmpty() ? request.without(Set.of(option)) : request.with(option, kept);
    }

    /** Does work on a method, so that a refusal names it. */
    static <T> T within(String name, Supplier<T> work) {
        try {
            return work.get();
        } catch (InputException e) {
            throw fault(name, e.note());
        }
    }

    private static InputException fault(String name, Object problem) {
        return new InputException(Note.of(
                "bad-input", new Note.Term("definition", "method." + name, "the method " + name), ": ", problem));
    }
}
