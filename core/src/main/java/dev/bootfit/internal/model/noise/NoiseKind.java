package dev.bootfit.internal.model.noise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.hipparchus.util.FastMath;

/**
 * A family of spreads or of correlations. Its parameters each run from 0 to 1, and all their values are thought equally likely. Immutable. */
public final class NoiseKind<T> {
    private final String name;
    private final List<Integer> steps;
    private final Function<double[], T> at;
    private final List<Cell<T>> cells;

    /**
     * @param name what the limits are said to be widened for; empty for the noise that the fit assumes
     * @param odds against the noise that the fit assumes, before the residuals are seen
     * @param steps into how many cells the range of each parameter is cut
     */
    public NoiseKind(String name, double odds, List<Integer> steps, Function<double[], T> at) {
        this.name = name;
        this.steps = steps;
        this.at = at;
        cells = cut(odds);
    }

    public String name() {
        return name;
    }

    public Function<double[], T> at() {
        return at;
    }

    public List<Cell<T>> cells() {
        return cells;
    }

    public static <T> NoiseKind<T> only(String name, double odds, T form) {
        return new NoiseKind<>(name, odds, List.of(), unused -> form);
    }

    /** One member of a family, which stands for a cell of its parameters. */
    public static final class Cell<T> {
        public final NoiseKind<T> kind;
        public final T form;
        public final double logOdds;
        private final double[] place;

        private Cell(NoiseKind<T> kind, double[] place, double logOdds) {
            this.kind = kind;
            this.place = place;
            this.logOdds = logOdds;
            form = kind.at.apply(place);
        }

        /** The members that lie so many cells away along one parameter. */
        public List<Cell<T>> neighbours(double cells) {
            List<Cell<T>> near = new ArrayList<>();
            for (int k = 0; k < place.length; k++)
                for (int sign = -1; sign < 2; sign += 2) {
                    double[] moved = place.clone();
                    moved[k] += sign * cells / kind.steps.get(k);
                    if (moved[k] > 0 && moved[k] < 1) near.add(new Cell<>(kind, moved, logOdds));
                }
            return near;
        }
    }

    private List<Cell<T>> cut(double odds) {
        List<double[]> places = List.of(new double[0]);
        for (int count : steps) {
            List<double[]> longer = new ArrayList<>();
            for (double[] place : places)
                for (int i = 0; i < count; i++) {
                    double[] next = Arrays.copyOf(place, place.length + 1);
                    next[place.length] = (i + 0.5) / count;
                    longer.add(next);
                }
            places = longer;
        }
        double logOdds = FastMath.log(odds / places.size());
        return places.stream().map(place -> new Cell<>(this, place, logOdds)).toList();
    }
}
