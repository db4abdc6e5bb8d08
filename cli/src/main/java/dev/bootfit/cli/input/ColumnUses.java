package dev.bootfit.cli.input;

import dev.bootfit.cli.table.Column;
import dev.bootfit.cli.table.DataTable;
import dev.bootfit.cli.table.Units;
import dev.bootfit.data.Data;
import dev.bootfit.data.InputException;
import dev.bootfit.fit.NoiseModel;
import dev.bootfit.formula.Formula;
import dev.bootfit.formula.Label;
import dev.bootfit.result.Note;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads the uncertainties of points from columns or formulas, and keeps the record of what was used for what. */
final class ColumnUses {
    /** Anything in quotes, a number, or a word with any bracket that makes it a function. */
    private static final Pattern TOKEN = Pattern.compile(
            "`[^`]*`|\"[^\"]*\"|'[^']*'|[0-9.]+(?:[eE][+-]?[0-9]+)?|[\\p{L}_][\\p{L}\\p{N}_]*+(?:\\s*\\()?");

    final List<Column> taken;

    /** By role, the column or formula that plays it. */
    final Map<String, String> used = new LinkedHashMap<>();

    /** By role, where a faulty value is to be looked for. */
    final Map<String, String> places = new HashMap<>();

    final List<Note> warnings;

    /** By role, the uncertainties that each replicate works out again, as formulas in the library's names. */
    final Map<String, String> rules = new LinkedHashMap<>();

    /** The columns that only those formulas use. Their names are in brackets, so that no model takes them. */
    final Map<String, double[]> ruleColumns = new LinkedHashMap<>();

    private final DataTable table;
    private final Roles roles;
    private final List<String> predictors;

    ColumnUses(DataTable table, Roles roles, List<String> predictors) {
        this.table = table;
        this.roles = roles;
        this.predictors = predictors;
        taken = new ArrayList<>(roles.all());
        warnings = new ArrayList<>(table.warnings());
    }

    /** For other points of the same columns. The columns of the rules are not copied, since those points hold them already. */
    ColumnUses(ColumnUses like) {
        table = like.table;
        roles = like.roles;
        predictors = like.predictors;
        taken = like.taken;
        used.putAll(like.used);
        places.putAll(like.places);
        rules.putAll(like.rules);
        warnings = new ArrayList<>(like.warnings);
    }

    double @Nullable [] uncertainty(String axis, @Nullable String text, @Nullable Column owner, Data basis) {
        String role = "s" + axis;
        Optional<Column> named = text == null || text.equals("none") ? Optional.empty() : table.namedLoosely(text);
        if (named.isPresent()) return inUnitsOf(owner, axis, named.get(), basis);
        if (text != null) return given(role, text, basis);
        Optional<double[]> inCells = owner == null ? Optional.empty() : table.errors(owner);
        if (owner == null || inCells.isEmpty())
            return ErrorColumns.of(table, axis, owner, taken)
                    .map(column -> inUnitsOf(owner, axis, column, basis))
                    .orElse(null);
        used.put(role, "± in " + owner.name());
        places.put(role, owner.describe());
        return inCells.get();
    }

    /** A column of uncertainties, of which percentages are shares of the value and others may have another prefix to their unit. */
    private double[] inUnitsOf(@Nullable Column owner, String axis, Column column, Data basis) {
        String role = "s" + axis;
        double[] values = read(role, column);
        IntPredicate share = owner == null
                ? table.percents(column)
                : table.percents(column).and(table.percents(owner).negate());
        long shares = IntStream.range(0, values.length).filter(share).count();
        if (shares == values.length) {
            given(role, "`" + column.name() + "`*abs(" + axis + ")", basis);
            record(role, column);
        }
        if (shares > 0) {
            double[] of = axis.equals("x") ? basis.x() : basis.y();
            for (int i = 0; i < values.length; i++) if (share.test(i)) values[i] *= Math.abs(of[i]);
            used.put(role, column.name() + ", in % of " + axis);
            return values;
        }
        if (ErrorColumns.seemsPercentage(column, owner)) {
            warnings.add(Note.of(
                    "unit-assumed",
                    "the uncertainties were taken to be in the units of " + axis + ", but "
                            + ErrorColumns.percentageAdvice(column, axis)));
            return values;
        }
        if (owner == null || owner.unit().isEmpty()) return values;
        String unit = ErrorNames.unit(column, owner);
        if (unit.isEmpty()) return values;
        OptionalDouble factor = Units.factor(unit, owner.unit());
        if (factor.isEmpty() && Units.isUnit(unit))
            warnings.add(Note.of(
                    "unit-assumed",
                    column.describe() + " was taken to be in " + owner.unit() + ", as " + axis
                            + " is; to convert it, give --" + role + " a formula, such as '`" + column.name()
                            + "`/60'"));
        if (factor.orElse(1) != 1) used.put(role, column.name() + " converted to " + owner.unit());
        return Arrays.stream(values).map(value -> value * factor.orElse(1)).toArray();
    }

    /** A column, a number, a percentage, a formula or none. */
    double @Nullable [] given(String role, String text, Data basis) {
        if (text.equals("none")) return null;
        Optional<Column> column = table.namedLoosely(text);
        if (column.isPresent()) return read(role, column.get());
        used.put(role, text);
        places.put(role, "--" + role + " " + text);
        boolean percent = text.endsWith("%");
        Formula formula = Formula.parse(percent ? text.substring(0, text.length() - 1) : text);
        Map<String, double[]> inputs = new HashMap<>();
        Map<String, String> known = new HashMap<>();
        for (String name : formula.names()) {
            boolean curve = name.equals("fit") && table.namedLoosely(name).isEmpty();
            Column source = curve || name.equals("x") || name.equals("y") ? null : table.find("--" + role, name);
            if (source != null) taken.add(source);
            inputs.put(name, source != null ? table.numbers(source) : name.equals("x") ? basis.x() : basis.y());
            known.put(name, source == null ? name : libraryName(source));
        }
        boolean followsFit = known.containsValue("fit");
        if (followsFit && role.equals("rho"))
            throw new InputException("--rho cannot follow the fit; write it with x, y or a column");
        if (!role.equals("rho") && (percent || followsFit || known.containsValue("y") || known.containsValue("x"))) {
            rules.put(role, renamed(text, known));
            known.forEach((name, as) -> {
                if (as.startsWith("(") || Label.of(as).isPresent()) ruleColumns.put(as, inputs.get(name));
            });
        }
        double[] values = formula.evaluate(inputs, basis.size());
        // Until there is a fit these are only a guess, which must not be refused.
        for (int i = 0; followsFit && i < values.length; i++)
            if (!(values[i] >= 0 && Double.isFinite(values[i]))) values[i] = 0;
        double[] of = role.equals("sx") ? basis.x() : basis.y();
        for (int i = 0; percent && i < values.length; i++)
            values[i] *= (role.equals("rho") ? 1 : Math.abs(of[i])) / 100;
        return values;
    }

    String libraryName(Column column) {
        if (column.equals(roles.response)) return "y";
        if (!predictors.isEmpty() && column.equals(roles.predictors.get(predictors.get(0)))) return "x";
        return Label.of(column.name()).isPresent() ? column.name() : "(" + column.name() + ")";
    }

    static String renamed(String formula, Map<String, String> names) {
        return TOKEN.matcher(formula).replaceAll(token -> {
            String name = names.get(token.group().replace("`", ""));
            return Matcher.quoteReplacement(name == null ? token.group() : "`" + name + "`");
        });
    }

    double[] read(String role, Column column) {
        record(role, column);
        taken.add(column);
        return table.numbers(column);
    }

    void record(String role, Column column) {
        used.put(role, table.label(column));
        places.put(role, column.describe());
        table.clockChange(column).ifPresent(warnings::add);
    }

    NoiseModel noise(Set<String> settled) {
        NoiseModel noise = NoiseModel.stated();
        for (Map.Entry<String, String> rule : rules.entrySet()) {
            if (settled.contains(rule.getKey()) && !rule.getValue().contains("`fit`")) continue;
            noise = rule.getKey().equals("sx") ? noise.withSigmaX(rule.getValue()) : noise.withSigmaY(rule.getValue());
        }
        return noise;
    }
}
