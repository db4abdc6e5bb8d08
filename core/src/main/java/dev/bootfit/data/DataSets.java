package dev.bootfit.data;

import dev.bootfit.internal.engine.support.Backing;
import dev.bootfit.internal.engine.support.DataColumns;
import dev.bootfit.internal.engine.support.Doubles;
import dev.bootfit.internal.engine.support.SetArrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Many data sets with the same columns, such as the pixels of an image or the wells of a plate. Each may have its own x, uncertainties and length. A row
 * that has NaN in any column is left out of its set.
 *
 * <p>The arrays are not copied, so they must not change while they are in use. Otherwise it is immutable and thread-safe.
 */
public final class DataSets {
    static {
        Backing.register(DataSets.class, face -> face.source);
        Backing.registerMaker(SetArrays.class, DataSets::of);
    }

    private final int size;
    private final SetArrays.Source source;

    /** Null where the sets are made on demand. */
    private final @Nullable SetArrays arrays;

    private DataSets(int size, SetArrays.Source source, @Nullable SetArrays arrays) {
        this.size = size;
        this.source = source;
        this.arrays = arrays;
    }

    private static DataSets of(SetArrays arrays) {
        return new DataSets(arrays.size(), arrays::pick, arrays);
    }

    /** Sets that share their x, which formulas call {@code x}. There is an array of y for each. */
    public static DataSets of(double[] x, double[][] y) {
        return of(y).withPredictor("x", x);
    }

    /** Sets that each have an x of their own. */
    public static DataSets of(double[][] x, double[][] y) {
        return of(y).withPredictor("x", x);
    }

    /** Sets with no predictor yet. If they are given none, x is the number of the row. */
    public static DataSets of(double[][] y) {
        return of(new SetArrays(y.length, new SetArrays.Cells(y, null, false), Map.of(), null));
    }

    /** The rows of one table, cut into sets. Each ends before the row of that number, from 0, and the next begins there. */
    public static DataSets of(Data all, int[] ends) {
        for (int set = 0; set < ends.length; set++)
            if (ends[set] < (set == 0 ? 0 : ends[set - 1]) || ends[set] > all.size())
                throw new InputException("the ends of the sets must not fall, or pass the " + all.size()
                        + " rows; see that of set " + (set + 1));
        if (all.covariance().isPresent())
            throw new InputException("data with a covariance matrix cannot be cut into sets");
        DataColumns own = Backing.of(all, DataColumns.class);
        Function<double[], SetArrays.Cells> cut = column -> new SetArrays.Cells(new double[][] {column}, ends, false);
        Map<String, SetArrays.Cells> others = new LinkedHashMap<>();
        for (int k = 0; k < own.predictors().size(); k++)
            others.put(all.predictors().get(k), cut.apply(own.predictors().get(k)));
        if (own.sy() != null) others.put(SetArrays.SY, cut.apply(own.sy()));
        if (own.sx() != null) others.put(SetArrays.SX, cut.apply(own.sx()));
        if (own.rho() != null) others.put(SetArrays.RHO, cut.apply(own.rho()));
        return of(new SetArrays(ends.length, cut.apply(own.y()), others, null));
    }

    /**
     * Sets that are made when they are needed, so that few are in memory at once. The function gets the numbers of some sets, from 0, and gives those
     * sets in that order. It is called from several threads, and may be asked for a set again.
     */
    public static DataSets onDemand(int size, Function<int[], DataSets> some) {
        return new DataSets(
                size,
                sets -> {
                    DataSets made = some.apply(sets.clone());
                    if (made.size != sets.length)
                        throw new InputException(
                                "the function was asked for " + sets.length + " sets, but gave " + made.size);
                    return made.source.pick(IntStream.range(0, sets.length).toArray());
                },
                null);
    }

    /** These sets with a further predictor that they share. Uncertainties in x always belong to the first. */
    public DataSets withPredictor(String name, double[] values) {
        return with(name, new SetArrays.Cells(new double[][] {values}, null, true), true);
    }

    /** These sets with a further predictor, of which each has its own values. */
    public DataSets withPredictor(String name, double[][] values) {
        return with(name, new SetArrays.Cells(values, null, false), true);
    }

    /** These sets with one standard uncertainty for every y. */
    public DataSets withSigmaY(double sigma) {
        return with(SetArrays.SY, constant(sigma), false);
    }

    /** These sets with standard uncertainties in y that they share. */
    public DataSets withSigmaY(double[] sigma) {
        return withPredictor(SetArrays.SY, sigma);
    }

    /** These sets with standard uncertainties in y of their own. */
    public DataSets withSigmaY(double[][] sigma) {
        return withPredictor(SetArrays.SY, sigma);
    }

    /** These sets with one standard uncertainty for every x. */
    public DataSets withSigmaX(double sigma) {
        return with(SetArrays.SX, constant(sigma), false);
    }

    /** These sets with standard uncertainties in x that they share. */
    public DataSets withSigmaX(double[] sigma) {
        return withPredictor(SetArrays.SX, sigma);
    }

    /** These sets with standard uncertainties in x of their own. */
    public DataSets withSigmaX(double[][] sigma) {
        return withPredictor(SetArrays.SX, sigma);
    }

    private SetArrays arrays() {
        if (arrays == null)
            throw new InputException(
                    "sets that are made on demand take no further columns; give those in the function");
        return arrays;
    }

    private SetArrays.Cells constant(double value) {
        int longest = IntStream.range(0, size).map(arrays().y()::length).max().orElse(0);
        return new SetArrays.Cells(new double[][] {Doubles.constant(longest, value)}, null, true);
    }

    private DataSets with(String name, SetArrays.Cells column, boolean checked) {
        SetArrays own = arrays();
        if (!column.isShared() && column.arrays().length != size)
            throw new InputException(name + " has " + column.arrays().length + " sets, but y has " + size);
        for (int set = 0; checked && set < size; set++)
            if (column.length(set) != own.y().length(set))
                throw new InputException(name + " has " + column.length(set) + " values in set " + (set + 1)
                        + ", but y has " + own.y().length(set));
        Map<String, SetArrays.Cells> more = new LinkedHashMap<>(own.others());
        more.put(name, column);
        // The uncertainties stand last.
        for (String stated : List.of(SetArrays.SY, SetArrays.SX, SetArrays.RHO))
            Optional.ofNullable(more.remove(stated)).ifPresent(cells -> more.put(stated, cells));
        return of(new SetArrays(size, own.y(), more, null));
    }

    /** The number of sets. */
    public int size() {
        return size;
    }

    /**
     * One set, from 0, without its missing rows.
     *
     * @throws InputException if it has no rows, or a value that {@link Data} refuses
     */
    public Data get(int set) {
        Objects.checkIndex(set, size);
        SetArrays page = source.pick(new int[] {set});
        double[][] columns = page.rows(0);
        Data data = null;
        int k = 0;
        for (String name : page.others().keySet()) {
            double[] values = columns[++k];
            if (data == null && !SetArrays.isStated(name)) {
                data = Data.of(name, values, columns[0]);
                continue;
            }
            if (data == null) data = numbered(columns[0]);
            data = switch (name) {
                case SetArrays.SY -> data.withSigmaY(values);
                case SetArrays.SX -> data.withSigmaX(values);
                case SetArrays.RHO -> data.withCorrelation(values);
                default -> data.withPredictor(name, values);
            };
        }
        return data == null ? numbered(columns[0]) : data;
    }

    private static Data numbered(double[] y) {
        return Data.of(IntStream.rangeClosed(1, y.length).asDoubleStream().toArray(), y);
    }

    /** Their number. */
    @Override
    public String toString() {
        return size + " data sets";
    }
}
