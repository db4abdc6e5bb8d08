package dev.bootfit.internal.simulate.generate;

import dev.bootfit.data.InputException;
import dev.bootfit.internal.engine.random.JavaStream;
import dev.bootfit.internal.engine.random.Xoshiro;
import dev.bootfit.internal.engine.strip.Layout;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;

/** Tables from the user's own function. The first that it gives shows the columns and the usual number of rows. */
public final class JavaOrigin implements Origin {
    /** The repetitions in which a first table is looked for. */
    private static final int ATTEMPTS = 1000;

    private final Function<RandomGenerator, Map<String, double[]>> function;
    private final Set<String> truths;
    private final long key;
    private final List<String> columns;
    private final int rows;

    /** {@code truths} names the entries that hold one number each, the true values of a repetition. */
    public JavaOrigin(Function<RandomGenerator, Map<String, double[]>> function, Set<String> truths, long seed) {
        this.function = function;
        this.truths = truths;
        key = Xoshiro.child(seed, -22);
        Map<String, double[]> first = firstTable();
        columns = first.keySet().stream()
                .filter(name -> !truths.contains(name))
                .sorted()
                .toList();
        if (columns.isEmpty()) throw new InputException("the generator gives no column");
        rows = size(first);
    }

    private Map<String, double[]> firstTable() {
        RuntimeException earliest = null;
        for (int repetition = 0; repetition < ATTEMPTS; repetition++) {
            try {
                return Map.copyOf(function.apply(new JavaStream(key, repetition)));
            } catch (RuntimeException e) {
                if (earliest == null) earliest = e;
            }
        }
        throw new InputException("the generator failed in each of the first " + ATTEMPTS
                + " repetitions; in the first it threw " + earliest);
    }

    private int size(Map<String, double[]> table) {
        int size = entry(table, columns.get(0)).length;
        for (String name : columns)
            if (entry(table, name).length != size || size == 0)
                throw new InputException("the generator must give columns of one length, with at least one row");
        for (String name : truths)
            if (entry(table, name).length != 1)
                throw new InputException("the generator must give one number for the true value " + name);
        return size;
    }

    private static double[] entry(Map<String, double[]> table, String name) {
        double[] values = table.get(name);
        if (values == null) throw new InputException("the generator gave no " + name);
        return values;
    }

    @Override
    public int rows() {
        return rows;
    }

    @Override
    public List<String> varying() {
        return columns;
    }

    @Override
    public Map<String, Double> truth() {
        return truths.stream()
                .sorted()
                .collect(Collectors.toMap(name -> name, name -> Double.NaN, (a, b) -> a, LinkedHashMap::new));
    }

    @Override
    public boolean callsJava() {
        return true;
    }

    @Override
    public Filler filler(Layout layout) {
        return (first, count, into) -> {
            for (int lane = 0; lane < count; lane++) {
                try {
                    put(function.apply(new JavaStream(key, first + lane)), lane, into);
                } catch (RuntimeException e) {
                    into.fail(lane, e);
                }
            }
        };
    }

    private void put(Map<String, double[]> table, int lane, Tables into) {
        size(table);
        Map<String, double[]> own = new LinkedHashMap<>();
        for (String name : columns) own.put(name, entry(table, name).clone());
        for (String name : truths) into.truthStrip(name)[lane] = entry(table, name)[0];
        into.put(lane, own);
    }
}
