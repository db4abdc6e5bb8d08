package dev.bootfit.cli.input;

import dev.bootfit.cli.table.Column;
import dev.bootfit.cli.table.DataTable;
import dev.bootfit.cli.table.Units;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Recognises the column that holds the correlation of each point's errors in x and y. */
final class CorrelationColumn {
    private static final String WORD = "(?:err(?:or)?)?(?:rho|ρ|corr?(?:el(?:ation)?)?(?:coef(?:f|ficient)?)?)";
    private static final Pattern NAME = Pattern.compile(WORD + "(?:xy|yx)?|r(?:xy|yx)|xy" + WORD);
    private static final Pattern LIKELY =
            Pattern.compile(".*(?:rho|ρ|correl).*|corr(?!ect).*|.*corr|cov(?:ar.*|xy)?|rxy.*");

    private CorrelationColumn() {}

    /** A name other than rho or r may mean a correction or a density, so its values must be those of a correlation too. */
    static Optional<Column> of(DataTable table, Collection<Column> taken) {
        return table.chooseOnce(List.of("correlation", List.copyOf(taken)), () -> {
            Optional<Column> plain = table.namedLoosely("rho")
                    .filter(column -> isFree(column, taken))
                    .or(() -> table.named("r").filter(column -> isFree(column, taken)));
            List<Column> others = table.columnsWithValues().stream()
                    .filter(column -> isFree(column, taken) && isNamed(column, taken) && isInRange(table, column))
                    .toList();
            return plain.or(() -> others.size() == 1 ? Optional.of(others.get(0)) : Optional.empty());
        });
    }

    private static boolean isFree(Column column, Collection<Column> taken) {
        return !taken.contains(column) && !column.isEmpty() && !hasUnit(column);
    }

    /** Then r is a radius, or rho a density. In r(U) the bracket holds a name. */
    static boolean hasUnit(Column column) {
        return column.name().contains(" ") && column.unit().matches(".*\\p{L}.*") && Units.isUnit(column.unit());
    }

    /** The name may be built on those of two columns in use, as r(U,I) is. A unit rules it out. */
    private static boolean isNamed(Column column, Collection<Column> taken) {
        List<String> keys = taken.stream().flatMap(ErrorNames::keys).toList();
        String key = ErrorNames.key(column.name());
        return NAME.matcher(key).matches()
                || keys.stream()
                        .anyMatch(x -> keys.stream()
                                .anyMatch(y -> !x.equals(y)
                                        && key.endsWith(x + y)
                                        && NAME.matcher(key.substring(0, key.length() - (x + y).length()) + "xy")
                                                .matches()));
    }

    /** Whether a column that was not used deserves a hint. */
    static boolean isLikely(DataTable table, Column column) {
        return LIKELY.matcher(ErrorNames.key(column.name())).matches() && isInRange(table, column) && !hasUnit(column);
    }

    private static boolean isInRange(DataTable table, Column column) {
        return Arrays.stream(table.numbersOrNaN(column)).noneMatch(value -> Math.abs(value) > 1);
    }
}
