package dev.bootfit.internal.simulate.methods;

import dev.bootfit.data.Data;
import dev.bootfit.data.InputException;
import dev.bootfit.fit.Model;
import dev.bootfit.fit.NoiseModel;
import dev.bootfit.formula.Formula;
import dev.bootfit.internal.engine.support.Backing;
import dev.bootfit.internal.engine.support.Doubles;
import dev.bootfit.internal.engine.support.Spelling;
import dev.bootfit.internal.model.binding.ModelSpec;
import dev.bootfit.internal.model.binding.NoiseText;
import dev.bootfit.internal.model.noise.NoiseTerm;
import dev.bootfit.internal.model.syntax.Expression;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Which columns of a table make the data of a fit, and its model with any formulas for the uncertainties. Immutable. */
final class ColumnRoles {
    final Model model;

    /** The columns by their names as predictors, the first of which is x. It is empty for a constant, whose x is then the row's number. */
    final Map<String, String> predictors = new LinkedHashMap<>();

    final String response;

    /** For sx, sy, rho and the clusters of a noise model, the column that holds it, if one does. */
    final Map<String, String> stated = new HashMap<>();

    /** NaN unless the correlation is one number. */
    private double correlation = Double.NaN;

    private final List<String> columns;

    /** With {@code asFormula}, a column of uncertainties in y is taken as a formula, which lanes can follow where it differs between them. */
    ColumnRoles(Model given, Map<String, String> chosen, List<String> columns, boolean asFormula) {
        this.columns = columns;
        ModelSpec spec = Backing.of(given, ModelSpec.class);
        response = needColumn("y", chosen.getOrDefault("y", given.response().orElse("y")), columns);
        List<String> names = spec.formula == null ? List.of("x") : given.names();
        String x = chosen.get("x");
        if (x != null || names.contains("x"))
            predictors.put(
                    x == null || names.contains("x") || !names.contains(x) ? "x" : x,
                    needColumn("x", x == null ? "x" : x, columns));
        for (String name : names) if (columns.contains(name)) predictors.putIfAbsent(name, name);
        if (predictors.containsValue(response))
            throw new InputException("the column " + response
                    + " is both the response and in the model; choose another response with y");
        Expression sx = uncertainty("sx", chosen.get("sx"), false);
        Expression sy = uncertainty("sy", chosen.get("sy"), asFormula);
        readCorrelation(
                chosen.get("rho"),
                (sx != null || stated.containsKey("sx")) && (sy != null || stated.containsKey("sy")));
        if (spec.noise.terms().stream().anyMatch(NoiseTerm::takesClusters) && chosen.containsKey("cluster"))
            stated.put("cluster", needColumn("cluster", chosen.get("cluster"), columns));
        ModelSpec ruled = spec.copy();
        ruled.noise =
                new NoiseText(sx == null ? spec.noise.x() : sx, sy == null ? spec.noise.y() : sy, spec.noise.terms());
        model = Backing.face(ruled, Model.class);
    }

    static String needColumn(String role, String column, List<String> columns) {
        if (!columns.contains(column))
            throw new InputException(
                    "there is no column " + column + " for " + role + "; " + Spelling.hint(column, columns));
        return column;
    }

    /** Notes the column of an uncertainty, or returns its formula in the names of the data. */
    private @Nullable Expression uncertainty(String role, @Nullable String chosen, boolean asFormula) {
        String text = chosen == null && columns.contains(role) ? role : chosen;
        if (text == null || text.equals("none")) return null;
        if (columns.contains(text) && !asFormula) {
            stated.put(role, text);
            return null;
        }
        String written = columns.contains(text) ? "`" + text + "`" : text;
        NoiseText parsed = Backing.of(
                role.equals("sx")
                        ? NoiseModel.stated().withSigmaX(written)
                        : NoiseModel.stated().withSigmaY(written),
                NoiseText.class);
        Expression formula = Objects.requireNonNull(role.equals("sx") ? parsed.x() : parsed.y());
        return new Expression(
                formula.text(),
                formula.root(),
                formula.names().stream().map(name -> inData(role, name)).toList(),
                formula.inputs());
    }

    /** The name that the data have for a column, which joins them if it must. */
    private String inData(String role, String name) {
        if (name.equals(response) || name.equals("y")) return "y";
        if (!predictors.isEmpty()
                && (name.equals("x")
                        || name.equals(predictors.values().iterator().next()))) return "x";
        if (name.equals("fit") && !columns.contains(name)) return name;
        if (predictors.containsKey(name)) return name;
        predictors.put("(" + name + ")", needColumn(role, name, columns));
        return "(" + name + ")";
    }

    private void readCorrelation(@Nullable String chosen, boolean hasBoth) {
        String text = chosen == null && hasBoth && columns.contains("rho") ? "rho" : chosen;
        if (text == null || text.equals("none")) return;
        if (!hasBoth)
            throw new InputException(
                    "a correlation needs uncertainties in both x and y; give sx and sy, or rho as none");
        if (columns.contains(text)) stated.put("rho", text);
        else {
            Formula number = Formula.parse(text);
            if (!number.names().isEmpty())
                throw new InputException("rho is a column or a number; make a column of '" + text + "'");
            correlation = number.evaluate(Map.of(), 1)[0];
        }
    }

    /** All the columns that it uses. */
    Set<String> used() {
        return Stream.of(predictors.values(), List.of(response), stated.values())
                .flatMap(Collection::stream)
                .collect(Collectors.toSet());
    }

    Data data(Function<String, double[]> table) {
        double[] y = table.apply(response);
        Data data = null;
        for (Map.Entry<String, String> predictor : predictors.entrySet()) {
            double[] values = table.apply(predictor.getValue());
            data = data == null
                    ? Data.of(predictor.getKey(), values, y)
                    : data.withPredictor(predictor.getKey(), values);
        }
        if (data == null)
            data = Data.of(IntStream.rangeClosed(1, y.length).asDoubleStream().toArray(), y);
        if (stated.containsKey("cluster"))
            data = data.withClusters(DoubleArrayList.wrap(table.apply(stated.get("cluster"))));
        if (stated.containsKey("sy")) data = data.withSigmaY(table.apply(stated.get("sy")));
        if (stated.containsKey("sx")) data = data.withSigmaX(table.apply(stated.get("sx")));
        if (stated.containsKey("rho")) return data.withCorrelation(table.apply(stated.get("rho")));
        return Double.isNaN(correlation) ? data : data.withCorrelation(Doubles.constant(y.length, correlation));
    }
}
