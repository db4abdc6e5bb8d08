package dev.bootfit.cli.option;

import dev.bootfit.data.InputException;
import dev.bootfit.fit.Estimator;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** The options that give the user's own estimators and standard errors. */
public final class OwnFormulas {
    private static final Pattern NAMED = Pattern.compile("\\s*([\\p{L}_][\\p{L}\\p{N}_-]*)\\s*:(.*)", Pattern.DOTALL);

    @Option(
            names = "--define",
            paramLabel = "NAME: k=FORMULA",
            description =
                    "Your own estimator, such as 'totals: k=sum(y)/sum(x)', to be named like any other. ; parts its parameters. Repeatable.")
    public List<String> definitions = new ArrayList<>();

    @Option(
            names = "--error",
            paramLabel = "[NAME:] k=FORMULA",
            description =
                    "Your own standard error, of the estimator NAME or else of all. It may use the estimates, n, dof, chi2, and boot's functions over columns and fit. Repeatable.")
    public List<String> errors = new ArrayList<>();

    /** The estimators that are defined, by name. */
    Map<String, String> defined() {
        Map<String, String> found = new LinkedHashMap<>();
        for (String text : definitions) {
            Map.Entry<String, String> owned = owned(text);
            if (owned.getKey().isEmpty())
                throw new InputException(
                        "--define needs a name first, as in 'totals: k=sum(y)/sum(x)', not '" + text + "'");
            if (found.put(owned.getKey(), owned.getValue()) != null)
                throw new InputException("--define names '" + owned.getKey() + "' twice");
        }
        return found;
    }

    /** Refuses a formula that is for none of the chosen estimators, since it would be passed over in silence. */
    void checkUsed(List<String> chosen) {
        for (String name : Stream.concat(
                        defined().keySet().stream(),
                        errors.stream().map(text -> owned(text).getKey()))
                .toList()) {
            if (!name.isEmpty() && !chosen.contains(name))
                throw new InputException("a formula is given for the estimator " + name + ", which is not among "
                        + chosen + "; name it in --estimator or --estimators");
        }
    }

    /** The estimator with the errors that are given for all, and then with those that are its own. */
    Estimator withErrors(Estimator estimator, UnaryOperator<String> inLibraryNames) {
        Estimator result = estimator;
        for (String owner : List.of("", estimator.name())) {
            List<String> given = errors.stream()
                    .map(OwnFormulas::owned)
                    .filter(owned -> owned.getKey().equals(owner))
                    .map(Map.Entry::getValue)
                    .toList();
            for (Map.Entry<String, String> error : assignments("--error", given).entrySet())
                result = result.withError(error.getKey(), inLibraryNames.apply(error.getValue()));
        }
        return result;
    }

    Estimator estimator(String name, UnaryOperator<String> inLibraryNames) {
        return Estimator.defined(
                name,
                assignments("--define", List.of(defined().getOrDefault(name, ""))).entrySet().stream()
                        .map(one -> (one.getKey().matches("\\w+") ? one.getKey() : "`" + one.getKey() + "`") + "="
                                + inLibraryNames.apply(one.getValue()))
                        .collect(Collectors.joining("; ")));
    }

    private static Map<String, String> assignments(String option, List<String> texts) {
        List<String> parts = new ArrayList<>();
        for (String text : texts) {
            String bare = Arguments.unquoted(text) + ";";
            for (int from = 0, to; (to = bare.indexOf(';', from)) >= 0; from = to + 1)
                if (!text.substring(from, to).isBlank()) parts.add(text.substring(from, to));
        }
        return Arguments.assignments(option, parts);
    }

    /** Whether a definition or an error is for this estimator, or for all. */
    public static boolean isFor(String text, String estimator) {
        return List.of("", estimator).contains(owned(text).getKey());
    }

    /** The estimator that a text names, or none, and the rest. */
    private static Map.Entry<String, String> owned(String text) {
        Matcher named = NAMED.matcher(text);
        return named.matches() ? Map.entry(named.group(1), named.group(2)) : Map.entry("", text);
    }
}
