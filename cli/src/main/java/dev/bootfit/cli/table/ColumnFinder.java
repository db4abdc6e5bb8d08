package dev.bootfit.cli.table;

import dev.bootfit.data.InputException;
import dev.bootfit.formula.Label;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the columns of a file by their names. All parts of a table share one, so that groups need not search again. */
final class ColumnFinder {
    /** The unit of "t/s" or "Temp, °C". */
    private static final Pattern TRAILING_UNIT = Pattern.compile(" ?[/,].*");

    private final String source;
    private final List<Column> columns;
    private final int size;

    /** The comparisons with labels that formulas have asked for. */
    private final Map<String, Column> comparisons = new ConcurrentHashMap<>();

    private final Map<List<?>, Optional<Column>> chosen = new ConcurrentHashMap<>();

    /** The columns have so many rows. */
    ColumnFinder(String source, List<Column> columns, int size) {
        this.source = source;
        this.columns = columns;
        this.size = size;
    }

    Optional<Column> named(String name) {
        Optional<Label> label = Label.of(name);
        if (label.isPresent())
            return namedLoosely(label.get().column())
                    .map(column -> comparisons.computeIfAbsent(name, unused -> comparison(name, label.get(), column)));
        String wanted = Normalizer.normalize(name, Normalizer.Form.NFC);
        return single(name, column -> column.name().equals(wanted))
                .or(() -> single(name, column -> column.spellings().contains(wanted)))
                .or(() -> only(column -> wanted.equals("column" + column.number)))
                .or(() -> only(column -> column.longNames().stream()
                        .anyMatch(other -> Column.spellings(other).contains(wanted))));
    }

    /** Every word that an option may mean a column by, since there it can mean nothing else. */
    private static Stream<String> anyNames(Column column) {
        return Stream.concat(Stream.of(column.name()), column.heading.others().stream())
                .flatMap(name -> Stream.concat(
                        Column.spellings(name).stream(),
                        Stream.of(TRAILING_UNIT.matcher(name).replaceFirst(""))));
    }

    /** Empty if several match too. */
    private Optional<Column> only(Predicate<Column> matches) {
        List<Column> found = columns.stream().filter(matches).toList();
        return found.size() == 1 ? Optional.of(found.get(0)) : Optional.empty();
    }

    /** 1 in the rows that have the label, 0 in those that have another, and missing in the rest. */
    private Column comparison(String name, Label label, Column of) {
        double[] has = label.values(IntStream.range(0, size)
                .mapToObj(index -> DataTable.label(of, index))
                .toList());
        Column column = new Column(name, of.number, '.');
        for (int index = 0; index < has.length; index++)
            column.add(of.isMissing(index) ? "" : has[index] > 0 ? "1" : "0");
        return column;
    }

    Optional<Column> chooseOnce(List<?> purpose, Supplier<Optional<Column>> rule) {
        Optional<Column> found = chosen.get(purpose);
        if (found == null) {
            found = rule.get();
            chosen.put(purpose, found);
        }
        return found;
    }

    Optional<Column> namedLoosely(String name) {
        return chooseOnce(
                List.of(name),
                () -> named(name)
                        .or(() -> single(
                                name, column -> column.spellings().stream().anyMatch(name::equalsIgnoreCase))));
    }

    private Optional<Column> single(String name, Predicate<Column> matches) {
        List<Column> found = new ArrayList<>();
        for (Column column : columns) if (matches.test(column)) found.add(column);
        if (found.size() > 1)
            throw new InputException(source + " has " + found.size() + " columns named '" + name
                    + "'; rename one, or choose by number, as column" + found.get(0).number);
        return found.isEmpty() ? Optional.empty() : Optional.of(found.get(0));
    }

    Column find(String option, String text) {
        Optional<Column> column = namedLoosely(text);
        if (column.isPresent()) return column.get();
        for (Column numbered : columns) if (text.equals(Integer.toString(numbered.number))) return numbered;
        return only(other -> anyNames(other).anyMatch(text::equals))
                .or(() -> only(other -> anyNames(other).anyMatch(text::equalsIgnoreCase)))
                .orElseThrow(() -> new InputException(option + ": " + source + " has no column '"
                        + Label.of(text).map(Label::column).orElse(text) + "'; it has " + headers()));
    }

    String headers() {
        return columns.stream().limit(30).map(Column::name).collect(Collectors.joining(", "));
    }
}
