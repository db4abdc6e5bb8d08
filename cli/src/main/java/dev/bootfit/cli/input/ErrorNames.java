package dev.bootfit.cli.input;

import dev.bootfit.cli.table.Column;
import dev.bootfit.cli.table.Units;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What the name of a column says of it: that it holds uncertainties, and whose. Names are compared without their spaces and signs. */
final class ErrorNames {
    /** Words that mean nothing else, so that a column with one is never x or y by default. */
    private static final String SURE = "(?:errors?|err|sigma|sig|σ|uncertainty|unc|sd|std|stdev|stddev|stderr|se|sem)";

    private static final String WORD = "(?:(?:abs|absolute|1)?" + SURE
            + "|errorbars?|uncert|(?:standard|std)(?:deviation|error|uncertainty)|±|(?:mess)?(?:fehler|unsicherheit)|incertitude|erreur)";

    private static final Pattern SIGNS = Pattern.compile("[^\\p{L}\\p{N}±]");
    private static final Pattern PLUS_MINUS = Pattern.compile("\\+/?-");
    private static final Pattern SHORT_NAME = Pattern.compile("[dseuδ][xy]|" + SURE + "[xy]?|[xy]" + SURE);
    private static final Pattern LONG_NAME = Pattern.compile("(.*[^\\p{L}])?" + SURE + "([^\\p{L}].*)?|.*(err|error)");
    private static final Pattern RUN_TOGETHER = Pattern.compile("([Ee]rr(or)?|[Ss]igma|[Uu]nc)[\\p{Lu}\\d].*");
    private static final Pattern BEFORE = Pattern.compile(WORD + "(?:in|of|on)?");

    /** The word delta is not among them, since it more often names a change. */
    private static final Pattern LETTER = Pattern.compile("[dseuδ]");

    private static final Pattern ALONE = Pattern.compile(WORD);

    /** Geochemists head their errors 1s or 2s, and say which multiple of the standard uncertainty they give. */
    private static final Pattern MULTIPLE = Pattern.compile("±?([123])(s|σ|sigma|sd|se)(abs)?");

    private ErrorNames() {}

    static String key(String name) {
        return SIGNS.matcher(PLUS_MINUS.matcher(name.toLowerCase(Locale.ROOT)).replaceAll("±"))
                .replaceAll("");
    }

    /** Whether the name could hardly be that of a measurement. */
    static boolean isSure(Column column) {
        if (key(column.bareName()).equals("rho")) return !CorrelationColumn.hasUnit(column);
        return SHORT_NAME.matcher(key(column.bareName()).replace("±", "")).matches()
                || LONG_NAME.matcher(column.name().toLowerCase(Locale.ROOT)).matches();
    }

    /** Whether the name suggests uncertainties, without saying whose. */
    static boolean isLikely(Column column) {
        return isBare(column)
                || (column.number > 2 && RUN_TOGETHER.matcher(column.name()).matches())
                || column.longNames().stream()
                        .anyMatch(name -> ALONE.matcher(key(name)).matches());
    }

    /** Whether it is called just "error" or the like. */
    static boolean isBare(Column column) {
        return ALONE.matcher(key(withoutUnit(column))).matches();
    }

    /** The number of standard uncertainties in a name such as 2σ; 0 for other names. */
    static int multiple(Column column) {
        Matcher multiple = MULTIPLE.matcher(key(column.bareName()));
        return multiple.matches() ? Integer.parseInt(multiple.group(1)) : 0;
    }

    /** Whether the name is one of these keys with a word for an error, or with a letter such as the d of dx. */
    static boolean isBuiltOn(Column errors, List<String> keys) {
        return keys(errors).anyMatch(key -> keys.stream().anyMatch(name -> hasWord(key, name) || hasLetter(key, name)));
    }

    /** A quick test of whether the name could be built on any other. */
    static boolean mayBeBuilt(Column errors) {
        return keys(errors)
                .anyMatch(key ->
                        LETTER.matcher(key).lookingAt() || ALONE.matcher(key).find());
    }

    /** Whether the name is another column's with a word for an error. */
    static boolean hasWord(Column errors, Column owner) {
        return keys(errors).anyMatch(key -> keys(owner).anyMatch(name -> hasWord(key, name)));
    }

    /** Whether the name is another column's, in the same case, after a letter such as d. So ET is not the error of T, nor dT that of t. */
    static boolean hasLetter(Column errors, Column owner) {
        return errors.name().matches("(?s)[dseuδΔ].*")
                && errors.name().substring(1).contains(withoutUnit(owner))
                && isBuiltOn(errors, keys(owner).toList());
    }

    private static boolean hasWord(String key, String name) {
        return BEFORE.matcher(before(key, name)).matches()
                || (key.startsWith(name)
                        && ALONE.matcher(key.substring(name.length())).matches());
    }

    private static boolean hasLetter(String key, String name) {
        return LETTER.matcher(before(key, name)).matches();
    }

    private static String before(String key, String name) {
        return key.endsWith(name) ? key.substring(0, key.length() - name.length()) : "";
    }

    /** The keys of its names, with and without the unit. */
    static Stream<String> keys(Column column) {
        return Stream.of(column.spellings(), List.of(withoutUnit(column)), column.longNames())
                .flatMap(List::stream)
                .distinct()
                .map(ErrorNames::key)
                .filter(key -> !key.isEmpty())
                .distinct();
    }

    /** The unit of a column of uncertainties. In u(V) the bracket holds the owner's name, and no unit. */
    static String unit(Column errors, Column owner) {
        String unit = errors.unit();
        boolean isOwner = unit.equals(withoutUnit(owner))
                && (!Units.isUnit(unit) || !errors.name().contains(" "));
        return isOwner ? "" : unit;
    }

    private static String withoutUnit(Column column) {
        String name = column.bareName();
        int slash = name.indexOf('/');
        boolean hasUnit = slash > 0
                && !PLUS_MINUS.matcher(name).find()
                && (!column.unit().isEmpty() || Units.isUnit(name.substring(slash + 1)));
        return hasUnit ? name.substring(0, slash) : name;
    }
}
