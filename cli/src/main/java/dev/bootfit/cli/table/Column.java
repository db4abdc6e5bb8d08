package dev.bootfit.cli.table;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One column of a file. A cell that is no number is NaN among the values, and is kept as text. */
public final class Column {
    /** The decimal mark where nothing tells it, so that a cell such as 1,234 cannot be read. */
    public static final char UNKNOWN_MARK = '?';

    private static final Pattern WITH_UNIT = Pattern.compile("(.+?) ?(?:\\(.*\\)|\\[.*]| / .*)");
    /** A name that ends in a bracket of its own, such as T(2) or u(y), and then its unit. */
    private static final Pattern BRACKETS_THEN_UNIT =
            Pattern.compile("([^(\\[]+[(\\[][^()\\[\\]]*[)\\]])( ?\\(.*\\)| ?\\[.*]| ?/.*)");

    private static final Pattern SIGNS = Pattern.compile("[^\\p{L}\\p{N}]+");
    private static final Pattern AT_ENDS = Pattern.compile("^_|_$");
    private static final Pattern OVER_UNIT = Pattern.compile("[^/(\\[]+/(.+)");

    final Numbers values = new Numbers();

    /** The uncertainties written in the cells, up to the last that has one. */
    final DoubleArrayList errors = new DoubleArrayList();

    public final int number;

    private final String header;
    private final char decimal;
    private final boolean typed;

    /** The rows whose cells end in %. Their values are fractions. */
    final BitSet percents = new BitSet();

    private int @Nullable [] codes;

    private final String bareName;
    private final List<String> spellings;
    final Heading heading;

    /** Whether it has values, and the rows that it had when that was found. */
    private boolean valued;

    private int valuedAt = -1;

    /** The same for words. */
    private boolean worded;

    /** Whether a program gave its cells as labels, so that only an empty one is missing. */
    private boolean labelled;

    private final Texts texts = new Texts();

    public Column(String header, int number, char decimal) {
        this(new Heading(header), number, decimal, false);
    }

    /** With {@code typed}, as in a workbook, a plain number has a point whatever the decimal mark of text is. */
    public Column(Heading heading, int number, char decimal, boolean typed) {
        this.typed = typed;
        this.header = Normalizer.normalize(heading.text(), Normalizer.Form.NFC);
        this.heading = heading;
        this.number = number;
        this.decimal = decimal;
        bareName = bare(name());
        spellings = spellings(name());
    }

    private static String bare(String name) {
        Matcher unit = WITH_UNIT.matcher(name);
        return unit.matches() ? unit.group(1) : name;
    }

    static List<String> spellings(String name) {
        Matcher brackets = BRACKETS_THEN_UNIT.matcher(name);
        String longer = brackets.matches() ? brackets.group(1) : name;
        return List.of(name, bare(name), identifier(bare(name)), identifier(name), longer, identifier(longer));
    }

    /** The first cell of each column, then the second of each, and so on; or else one whole column after another. */
    static Column stacked(String header, List<Column> parts, boolean wholeColumns) {
        Column first = parts.get(0);
        Column all = new Column(
                header.equals(first.header) ? first.heading : new Heading(header), first.number, first.decimal, false);
        boolean withErrors = parts.stream().anyMatch(part -> !part.errors.isEmpty());
        int rows = first.values.size();
        for (int cell = 0; cell < rows * parts.size(); cell++) {
            int row = wholeColumns ? cell % rows : cell / parts.size();
            Column part = parts.get(wholeColumns ? cell / rows : cell % parts.size());
            all.percents.set(all.values.size(), part.percents.get(row));
            all.values.add(part.values.getDouble(row));
            all.texts.add(part.text(row));
            if (withErrors) all.errors.add(row < part.errors.size() ? part.errors.getDouble(row) : Double.NaN);
        }
        return all;
    }

    public void add(String cell) {
        double value = decimal == '.' || typed ? Cells.plain(cell) : Double.NaN;
        if (Double.isNaN(value) && !isAmbiguous(cell)) {
            double[] measured = Cells.measured(cell, decimal == ',' ? ',' : '.');
            if (measured.length > 0) value = measured[0];
            if (measured.length == 1 && cell.endsWith("%")) percents.set(values.size());
            while (measured.length > 1 && errors.size() <= values.size())
                errors.add(errors.size() == values.size() ? measured[1] : Double.NaN);
        }
        if (Double.isNaN(value)) {
            while (texts.size() < values.size()) texts.add("");
            texts.add(cell);
        }
        values.add(value);
    }

    /** Adds a cell that is a label, even if it looks like a number. */
    public void addLabel(String cell) {
        labelled = true;
        while (texts.size() < values.size()) texts.add("");
        texts.add(cell);
        values.add(Double.NaN);
    }

    /** Adds a number, or with NaN an empty cell. */
    public void add(double value) {
        values.add(value);
    }

    boolean isAmbiguous(String cell) {
        return decimal == UNKNOWN_MARK && Cells.isAmbiguous(cell);
    }

    /** The text of a cell that is no number. */
    String text(int row) {
        return row < texts.size() ? texts.get(row) : "";
    }

    /** Whether a cell is empty, or says that it has no value. Among other words, None is a control and Na is sodium. */
    public boolean isMissing(int row) {
        if (!looksMissing(row)) return false;
        String text = text(row);
        if (labelled) return text.isEmpty();
        return !((text.equalsIgnoreCase("none") || text.equals("Na")) && hasWords());
    }

    private boolean looksMissing(int row) {
        return Double.isNaN(values.getDouble(row)) && Cells.isMissing(text(row));
    }

    /** Whether this cell is a number that a program gave as a label. */
    boolean isNumberAsLabel(int row) {
        return labelled && !Double.isNaN(Cells.plain(text(row)));
    }

    boolean isSame(int row, int other) {
        double value = values.getDouble(row);
        return Double.compare(value, values.getDouble(other)) == 0
                && (!Double.isNaN(value) || text(row).equals(text(other)));
    }

    /** Whether it has a name and nothing else. */
    public boolean isEmpty() {
        return IntStream.range(0, values.size()).allMatch(this::isMissing);
    }

    /** Whether most of its first cells are numbers or times. */
    public synchronized boolean hasValues() {
        survey();
        return valued;
    }

    private synchronized boolean hasWords() {
        survey();
        return worded;
    }

    private void survey() {
        if (valuedAt == values.size()) return;
        valuedAt = values.size();
        int[] rows = IntStream.range(0, values.size())
                .filter(row -> !looksMissing(row))
                .limit(100)
                .toArray();
        valued = 2
                        * Arrays.stream(rows)
                                .filter(row -> !Double.isNaN(values.getDouble(row)) || Cells.isValue(text(row)))
                                .count()
                > rows.length;
        worded = !valued && rows.length > 0;
    }

    public boolean hasHeader() {
        return !header.isEmpty();
    }

    /** The header as it is written, unit and all. */
    public String name() {
        return hasHeader() ? header : "column" + number;
    }

    /** The header without its unit. */
    public String bareName() {
        return bareName;
    }

    /** The ways to write it in a formula: whole, without its unit, and with _ for spaces and signs. */
    public List<String> spellings() {
        return spellings;
    }

    /** What other rows of the header surely call it. A short word or a unit there could as well be a parameter, and is left out. */
    public List<String> longNames() {
        return heading.others().stream()
                .filter(name -> heading.sure() && name.length() > 2 && !Units.isUnit(name))
                .toList();
    }

    private static String identifier(String text) {
        return AT_ENDS.matcher(SIGNS.matcher(text).replaceAll("_")).replaceAll("");
    }

    public String describe() {
        return "column " + number + (hasHeader() ? " (" + header + ")" : "");
    }

    /** NaN if the cell is no number. */
    public double value(int row) {
        return values.getDouble(row);
    }

    /** Drops the rows from this one on. */
    public void truncate(int rows) {
        values.truncate(rows);
        if (errors.size() > rows) errors.size(rows);
    }

    /** The unit in the header; empty if there is none. */
    public String unit() {
        Matcher brackets = BRACKETS_THEN_UNIT.matcher(name());
        if (brackets.matches()) return brackets.group(2).replaceAll("^ ?[(\\[/] ?|[)\\]]$", "");
        Matcher slash = OVER_UNIT.matcher(name());
        if (name().equals(bareName()))
            return slash.matches() && Units.isUnit(slash.group(1)) && !Units.isUnit(name()) ? slash.group(1) : "";
        return name().substring(bareName().length()).strip().replaceAll("^[(\\[/] ?|[)\\]]$", "");
    }

    /** The rows that seem to hold a code for a missing value. */
    synchronized int[] codes() {
        if (codes == null) codes = MissingCodes.rows(values);
        return codes;
    }
}
