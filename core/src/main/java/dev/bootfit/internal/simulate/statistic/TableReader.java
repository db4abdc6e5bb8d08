package dev.bootfit.internal.simulate.statistic;

import dev.bootfit.data.DataException;
import dev.bootfit.data.InputException;
import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.engine.summary.StoredRanks;
import dev.bootfit.internal.engine.sweep.Sweep;
import dev.bootfit.internal.model.syntax.Expression;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;

/** Works out the arguments of some statistics in tables of one size. It serves one thread. */
final class TableReader {
    private final Aggregates aggregates;
    private final int size;
    private final List<Sweep> sweeps = new ArrayList<>();
    private final List<List<String>> used;
    private final double[] met;

    TableReader(Aggregates aggregates, int size) {
        this.aggregates = aggregates;
        this.size = size;
        met = new double[size];
        used = aggregates.arguments.stream().map(Aggregates.Argument::columns).toList();
        for (Aggregates.Argument argument : aggregates.arguments)
            sweeps.add(new Sweep.Builder(Layout.along(size))
                    .points(argument.formula().inputs())
                    .output(argument.graph())
                    .output(argument.condition())
                    .build()
                    .into(1, met));
    }

    ReadTable read(Map<String, double[]> columns) {
        double[][] values = new double[sweeps.size()][];
        double[] middles = new double[values.length];
        for (int k = 0; k < values.length; k++) {
            values[k] = values(k, columns);
            // It is one of the values, so whole numbers stay exact.
            StoredRanks ranks = new StoredRanks(values[k].clone(), size);
            middles[k] = ranks.at(ranks.size() / 2);
        }
        List<ToDoubleFunction<double[]>> others = new ArrayList<>();
        for (Aggregates.Other other : aggregates.others.values())
            others.add(
                    other.rule() == null
                            ? Objects.requireNonNull(other.own())
                            : new OrderedColumn(values[other.argument()]).by(other.rule()));
        double[][] sums = new double[aggregates.sums.size()][];
        int next = 0;
        for (Aggregates.Summed summed : aggregates.sums.keySet()) sums[next++] = column(summed, values, middles);
        return new ReadTable(sums, others, middles, List.copyOf(columns.values()), values);
    }

    private double[] column(Aggregates.Summed summed, double[][] values, double[] middles) {
        double[] column = values[summed.among()].clone();
        for (int i = 0; i < size; i++) column[i] = Double.isNaN(column[i]) ? Double.NaN : 1;
        for (int k : summed.factors()) for (int i = 0; i < size; i++) column[i] *= values[k][i] - middles[k];
        boolean any = false;
        for (int i = 0; i < size; i++) {
            any |= !Double.isNaN(column[i]);
            if (Double.isNaN(column[i])) column[i] = 0;
        }
        if (!any) throw unpaired(aggregates.arguments.get(summed.among()).formula());
        return column;
    }

    /** NaN in the rows that do not meet the condition, or are of another sample. */
    private double[] values(int argument, Map<String, double[]> columns) {
        Expression formula = aggregates.arguments.get(argument).formula();
        Sweep sweep = sweeps.get(argument);
        double[] values = new double[size];
        List<double[]> own = new ArrayList<>();
        for (String name : used.get(argument)) {
            own.add(Objects.requireNonNull(columns.get(name)));
            sweep.bind(formula.input(name), own.get(own.size() - 1));
        }
        sweep.into(0, values).run(1);
        int present = 0;
        int taken = 0;
        for (int i = 0; i < size; i++) {
            boolean absent = false;
            for (int k = 0; k < own.size(); k++) absent |= Double.isNaN(own.get(k)[i]);
            present += absent ? 0 : 1;
            if (absent || !(Math.abs(met[i]) > 0)) values[i] = Double.NaN;
            else if (Double.isFinite(values[i])) taken++;
            else
                throw new DataException(
                        String.join(", ", formula.names()),
                        i,
                        "'" + formula.text() + "' is undefined for this row; correct it or remove the row");
        }
        if (present == 0) throw unpaired(formula);
        if (taken == 0) throw new InputException("no row meets a condition in '" + formula.text() + "'; correct it");
        return values;
    }

    private static InputException unpaired(Expression formula) {
        return new InputException("'" + formula.text()
                + "' pairs values of columns that are independent samples; take each inside a statistic of its own");
    }
}
