package dev.bootfit.cli.input;

import dev.bootfit.cli.table.Column;
import dev.bootfit.cli.table.DataTable;
import dev.bootfit.data.Data;
import dev.bootfit.data.DataException;
import dev.bootfit.data.InputException;
import dev.bootfit.fit.Model;
import dev.bootfit.fit.NoiseModel;
import dev.bootfit.result.Note;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The columns of a table as the data of a fit, with a record of which was used for what. */
public final class Points {
    /** What the user chose; null for the default. */
    public record Choice(
            @Nullable String x,
            @Nullable String y,
            @Nullable String sx,
            @Nullable String sy,
            @Nullable String rho,
            Counting counting) {
        public Choice(
                @Nullable String x,
                @Nullable String y,
                @Nullable String sx,
                @Nullable String sy,
                @Nullable String rho) {
            this(x, y, sx, sy, rho, Counting.NONE);
        }
    }

    private final DataTable table;
    private final Model model;
    private final Model trueModel;
    private final Map<String, Double> truth;
    private final Roles roles;
    private final Counting counting;
    private final List<String> predictors;
    private final ColumnUses uses;
    private final Data data;
    private boolean onTruth;

    /** For joint sets, the line of each point. */
    private int[] lines = new int[0];

    /** The sets of joint points, by their names. */
    private Map<String, Points> sets = Map.of();

    /** With true parameters, the table needs no y, and uncertainties that depend on y are taken on the true curve. */
    public Points(DataTable whole, Model model, Choice choice, Map<String, Double> truth) {
        this(whole, model, model, choice, truth);
    }

    /** The same where the truth is of another model, which may use further columns. */
    public Points(DataTable file, Model model, Model trueModel, Choice given, Map<String, Double> truth) {
        this.model = model;
        this.trueModel = trueModel;
        this.truth = truth;
        List<String> names = Stream.concat(
                        model.names().stream(), trueModel.names().stream().filter(name -> !truth.containsKey(name)))
                .distinct()
                .toList();
        boolean isRaw = given.counting().bins() > 0;
        DataTable whole = isRaw ? given.counting().binned(file, names, given.x()) : file;
        Choice choice = isRaw ? Counting.ofBins(given) : given;
        counting = choice.counting();
        roles = new Roles(whole, names, response(whole, names), choice, truth.isEmpty());
        table = whole.complete(Stream.concat(roles.all().stream(), UncertaintyColumns.of(whole, roles, choice).stream())
                .toList());
        predictors = roles.predictors.keySet().stream()
                .sorted(Comparator.comparing(name -> !name.equals("x")))
                .toList();
        uses = new ColumnUses(table, roles, predictors);
        data = locating(() -> build(choice));
        uses.warnings.addAll(new RoleDoubts(table).of(roles, choice));
        if (predictors.isEmpty() && model.names().size() > 1)
            uses.warnings.add(Note.of(
                    "constant-model",
                    "the model uses none of the columns (" + table.headers() + "), so it is a constant"));
        uses.warnings.addAll(UnusedColumns.hints(table, roles, uses.taken, choice, data));
        uses.warnings.addAll(NameHints.of(model, table, roles, uses.taken));
    }

    /** The left side. Where that is only y, and no column is called so, a species is measured in the column of its name. */
    private Optional<String> response(DataTable whole, List<String> names) {
        Optional<String> left = model.response().or(trueModel::response);
        String last = model.toString().replaceFirst("(?s).*[;=]", "").strip();
        boolean isSpecies = model.toString().contains(";")
                && !names.contains(last)
                && whole.named(last).isPresent();
        return isSpecies
                        && left.orElse("y").equals("y")
                        && whole.namedLoosely("y").isEmpty()
                ? Optional.of(last)
                : left;
    }

    /** The model, with any convolution summed over the channels that were left out too. */
    public Model overAllChannels(Model curve) {
        if (!curve.convolves() || predictors.isEmpty()) return curve;
        List<Column> columns = predictors.stream()
                .map(name -> Objects.requireNonNull(roles.predictors.get(name)))
                .toList();
        DataTable all = sets.isEmpty() && counting.edges().isEmpty()
                ? table.withEvenNeighbours(columns).orElse(null)
                : null;
        if (all == null) {
            if (table.leftOut().isPresent())
                uses.warnings.add(
                        Note.of(
                                "channels-left-out",
                                "the rows that were left out are not in the convolution either; if the response is not 0 in them, the fit is wrong, so keep them"));
            return curve;
        }
        Data channels = Data.of(predictors.get(0), all.numbers(columns.get(0)), new double[all.size()]);
        for (int k = 1; k < columns.size(); k++)
            channels = channels.withPredictor(predictors.get(k), all.numbers(columns.get(k)));
        return curve.withChannels(channels);
    }

    private Points(Points like, Data data) {
        table = like.table;
        model = like.model;
        trueModel = like.trueModel;
        truth = like.truth;
        roles = like.roles;
        counting = like.counting;
        predictors = like.predictors;
        uses = new ColumnUses(like.uses);
        sets = like.sets;
        lines = like.lines;
        this.data = data;
    }

    /** Several sets, by their names, as one. */
    public static Points joint(Map<String, Points> named) {
        List<Points> sets = List.copyOf(named.values());
        boolean oneRule = sets.stream().allMatch(set -> set.uses.rules.equals(sets.get(0).uses.rules));
        Points all = new Points(
                sets.get(0),
                Data.joint(sets.stream()
                        .map(set -> oneRule ? set.withRuleColumns() : set.data)
                        .toList()));
        if (!oneRule) all.uses.rules.clear();
        all.uses.used.replaceAll((role, first) -> sets.stream()
                .map(set -> set.uses.used.getOrDefault(role, first))
                .distinct()
                .collect(Collectors.joining(" and ")));
        all.uses.warnings.clear();
        sets.stream()
                .flatMap(set -> set.uses.warnings.stream())
                .filter(warning -> !warning.code().equals(UnusedColumns.UNCERTAINTIES))
                .distinct()
                .forEach(all.uses.warnings::add);
        all.sets = named;
        all.lines = sets.stream()
                .flatMapToInt(set -> IntStream.range(0, set.table.size()).map(set.table::line))
                .toArray();
        return all;
    }

    /** These points with the covariance matrix in a table. */
    public Points withCovariance(DataTable matrix) {
        Points correlated = new Points(this, data.withCovariance(CovarianceTable.of(matrix, data.size())));
        correlated.uses.rules.remove("sy");
        correlated.uses.warnings.addAll(matrix.warnings());
        correlated.uses.used.put("sy", "covariance from " + matrix.source());
        return correlated;
    }

    /** The label of each point in a column. */
    public List<String> labels(String column) {
        return sets().values().stream()
                .map(Points::table)
                .flatMap(rows -> rows.labels(rows.find("--cluster or --strata", column)).stream())
                .toList();
    }

    /** The line of each point, if some lines hold several, as with several responses; else none. */
    public List<Integer> sharedLines() {
        return Arrays.stream(lines).distinct().count() < lines.length
                ? Arrays.stream(lines).boxed().toList()
                : List.of();
    }

    /** The line of the file that a point is on. */
    public int line(int row) {
        return row < lines.length ? lines[row] : table.line(Math.min(row, table.size() - 1));
    }

    private Data build(Choice choice) {
        Column response = roles.response;
        Data built = withResponse(response == null ? new double[table.size()] : table.numbers(response));
        roles.predictors.forEach(uses::record);
        if (response != null) counting.checkSuccesses(built, table, response);
        if (response != null) uses.record("y", response);
        if (!counting.edges().isEmpty()
                && Objects.equals(roles.predictors.get(predictors.get(0)), roles.counting.get(0)))
            uses.used.put(
                    predictors.get(0),
                    table.label(roles.counting.get(0)) + " to " + table.label(roles.counting.get(1)));

        Data basis = onTrueCurve(built);
        if (response == null) built = basis;
        double[] sy = uses.uncertainty("y", choice.sy(), response, basis);
        double[] sx = predictors.isEmpty() && choice.sx() == null
                ? null
                : uses.uncertainty(
                        "x", choice.sx(), predictors.isEmpty() ? null : roles.predictors.get(predictors.get(0)), basis);
        double[] rho = choice.rho() != null
                ? uses.given("rho", choice.rho(), basis)
                : sx == null || sy == null
                        ? null
                        : CorrelationColumn.of(table, uses.taken)
                                .map(column -> uses.read("rho", column))
                                .orElse(null);
        if (rho != null && (sx == null || sy == null))
            throw new InputException(
                    "a correlation needs uncertainties in both x and y; give --sx and --sy, or --rho none");
        if (sy != null) built = built.withSigmaY(sy);
        if (sx != null) built = built.withSigmaX(sx);
        return rho == null ? built : built.withCorrelation(rho);
    }

    private Data withResponse(double[] y) {
        Data built = predictors.isEmpty()
                ? Data.of(IntStream.rangeClosed(1, y.length).asDoubleStream().toArray(), y)
                : null;
        for (String name : predictors) {
            double[] values = table.numbers(Objects.requireNonNull(roles.predictors.get(name)));
            if (built != null) built = built.withPredictor(name, values);
            else
                built = counting.edges().isEmpty()
                        ? Data.of(name, values, y)
                        : Data.ofBins(name, edge("lower edge", 0), edge("upper edge", 1), y);
        }
        return counting.withTrials(Objects.requireNonNull(built), table, uses);
    }

    private double[] edge(String role, int place) {
        uses.places.put(role, roles.counting.get(place).describe());
        return table.numbers(roles.counting.get(place));
    }

    private Data onTrueCurve(Data observed) {
        if (isTransformed() && roles.response == null)
            throw new InputException("a model with a transformed response needs a column of y; write it as y = ...");
        if (truth.isEmpty() || isTransformed()) return observed;
        try {
            Data exact = withResponse(trueModel.evaluate(observed, truth));
            onTruth = true;
            return exact;
        } catch (DataException e) {
            throw new DataException(
                    "x", e.row(), "the model is undefined here at the true parameters; change the design or the truth");
        } catch (InputException incomplete) {
            if (roles.response == null)
                throw new InputException(
                        "the truth is incomplete, and there is no y to fit the rest to: " + incomplete.getMessage());
            return observed;
        }
    }

    private boolean isTransformed() {
        return !model.leftSide().map(left -> left.replace("`", "")).equals(model.response());
    }

    /** A formula of statistics, with the columns under their {@link LibraryNames}. */
    public String inLibraryNames(String formula) {
        return new LibraryNames(table, model, uses, sets.size() > 1).in(formula);
    }

    public Data data() {
        Data all = withRuleColumns();
        // The lines start again within a set only where columns of replicates stand one after another.
        if (sets().values().stream().noneMatch(set -> startsAgain(set.table) || set.roles.isTimed(set.table)))
            return all;
        double[] series = new double[all.size()];
        for (int row = 1; row < series.length; row++)
            series[row] = series[row - 1] + (line(row) < line(row - 1) ? 1 : 0);
        return all.withPredictor(Data.SERIES, series);
    }

    private static boolean startsAgain(DataTable rows) {
        for (int row = 1; row < rows.size(); row++) if (rows.line(row) < rows.line(row - 1)) return true;
        return false;
    }

    private Data withRuleColumns() {
        Data all = data;
        for (Map.Entry<String, double[]> column : uses.ruleColumns.entrySet())
            all = all.withPredictor(column.getKey(), column.getValue());
        return all;
    }

    /** The uncertainties that are formulas. Those of the roles in {@code settled} are left as their numbers, unless they follow the fit. */
    public NoiseModel noise(Set<String> settled) {
        return uses.noise(settled);
    }

    /** The x and y of the rows that the user chose to leave out, as far as they are plain numbers on the axes of the fit. */
    public double[][] leftOut() {
        Column response = roles.response;
        if (response == null || predictors.isEmpty() || isTransformed() || !counting.equals(Counting.NONE))
            return new double[2][0];
        List<DataTable> rows = table.leftOut().stream().toList();
        return Stream.of(Objects.requireNonNull(roles.predictors.get(predictors.get(0))), response)
                .map(column -> rows.stream()
                        .flatMapToDouble(part -> Arrays.stream(part.numbersOrNaN(column)))
                        .toArray())
                .toArray(double[][]::new);
    }

    /** The sets in their order. Points that are not joint are one set with no name. */
    public Map<String, Points> sets() {
        return sets.isEmpty() ? Map.of("", this) : sets;
    }

    /** The columns that play a part. */
    public List<Column> columns() {
        return uses.taken;
    }

    /** Whether a row gives the same point among any other rows of the file, so that those of many groups can be read at once. */
    public boolean standAlone() {
        return sets.isEmpty()
                && !predictors.isEmpty()
                && counting.equals(Counting.NONE)
                && uses.taken.stream().noneMatch(table::isTime)
                && !data().predictors().contains(Data.SERIES);
    }

    /** The data, for rows that are of no one series. */
    public Data unordered() {
        return withRuleColumns();
    }

    /** The rows that are fitted. */
    public DataTable table() {
        return table;
    }

    /** For each part (a predictor, y, sx, sy, rho), the column or formula that plays it. */
    public Map<String, String> used() {
        return uses.used;
    }

    public String xLabel() {
        return predictors.isEmpty() ? "row" : uses.used.getOrDefault(predictors.get(0), "x");
    }

    public String label(String predictor) {
        return uses.used.getOrDefault(predictor, xLabel());
    }

    public String yLabel() {
        return isTransformed() ? model.leftSide().orElseThrow() : uses.used.getOrDefault("y", "y");
    }

    /** The file, its size and the columns used, in a line. */
    public String describe() {
        StringJoiner columns = new StringJoiner(", ");
        uses.used.forEach((role, column) -> columns.add(role.equals(column) ? role : role + " = " + column));
        return String.format(
                Locale.ROOT,
                "%s: %,d point%s; columns %s",
                table.source(),
                data.size(),
                data.size() == 1 ? "" : "s",
                columns);
    }

    /** Whether the column of x is also a predictor by another name, which would not follow it. */
    public boolean hasTwoNamesForX() {
        return Set.copyOf(roles.predictors.values()).size() < predictors.size();
    }

    /** Whether formulas for uncertainties were worked out on the true curve. */
    public boolean isOnTruth() {
        return onTruth;
    }

    public List<Note> warnings() {
        return uses.warnings;
    }

    /** Runs a step, so that a fault in a value is given by its line and column in the file. */
    public <T> T locating(Supplier<T> step) {
        try {
            return step.get();
        } catch (DataException e) {
            String place = table.source() + ", line " + line(e.row()) + ", "
                    + uses.places.getOrDefault(e.column(), e.column()) + ": ";
            // A warning about the same cell may hold the cure, and would be lost with the run.
            throw new InputException(place
                    + e.problem()
                    + uses.warnings.stream()
                            .filter(warning -> warning.named("cell").contains(place))
                            .map(warning -> ". " + warning.worded(cell -> ""))
                            .findFirst()
                            .orElse(""));
        }
    }

    /** A note of the library's, which numbers rows and sets, with the file's lines and labels. */
    public Note located(Note note) {
        return note.worded(term -> switch (term.kind()) {
            case "row" -> term.words() + ", line " + line(Integer.parseInt(term.value())) + " of " + table.source();
            case "set" -> "the set " + setName(Integer.parseInt(term.value()));
            default -> term.words();
        });
    }

    /** Its label in quotes, or else its number from 1. */
    public String setName(int index) {
        List<String> names = List.copyOf(sets().keySet());
        return names.size() > 1 && index < names.size() ? "'" + names.get(index) + "'" : Integer.toString(index + 1);
    }
}
