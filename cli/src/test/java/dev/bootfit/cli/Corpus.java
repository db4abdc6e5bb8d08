package dev.bootfit.cli;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.random.RandomDataGenerator;

/** Generated data sets: several models, in the forms in which people hand data over, sound or with one fault. */
final class Corpus {
    private Corpus() {}

    /** A model and its true curve, on x from 0 to 10. All reach about 100. */
    enum Curve {
        LINE("line", "intercept"),
        RATIO("ratio", "k"),
        DECAY("decay", "amplitude"),
        EXPONENTIAL("exp", "a"),
        SATURATION("michaelis-menten", "V"),
        PEAK("gaussian", "amplitude"),
        DOSES("dose-response", "top"),
        LEVEL("constant", "constant");

        final String model;

        /** The parameter that each set has for itself. */
        final String separate;

        Curve(String model, String separate) {
            this.model = model;
            this.separate = separate;
        }

        double at(double x) {
            return switch (this) {
                case LINE -> 20 + 8 * x;
                case RATIO -> 10 * x;
                case DECAY -> 90 * Math.exp(-0.45 * x) + 15;
                case EXPONENTIAL -> 100 * Math.exp(-0.2 * x);
                case SATURATION -> 120 * x / (2 + x);
                case PEAK -> 80 * Math.exp(-(x - 5) * (x - 5) / 3) + 25;
                case DOSES -> 20 + 80 / (1 + Math.pow(x / 3.5, 3));
                case LEVEL -> 100;
            };
        }
    }

    /** What is wrong with a data set, and the checks that may be the ones to see it. */
    enum Fault {
        NONE(""),
        BEND("shape|serial"),
        FAR_POINT("outlier"),
        DRIFT("serial|shape"),
        UNDERSTATED("size"),
        GROWING("unequal");

        final String seenBy;

        Fault(String seenBy) {
            this.seenBy = seenBy;
        }
    }

    /** A file, and the options with which it is fitted. */
    record Table(String text, String options) {}

    private record Point(double x, double y, int series) {}

    enum Form {
        PLAIN,
        STATED,
        ROOT_COLUMN,
        ROOT_COLUMN_ROUNDED,
        PERCENT_COLUMN,
        PERCENT_AND_DIGITS,
        ZERO_ROW,
        ZERO_ROWS_IN_TRIPLICATE,
        CONTROLS_OF_100,
        REPLICATE_ROWS,
        REPLICATE_COLUMNS,
        REPLICATES_SORTED,
        SORTED_BY_Y,
        SORTED_BY_Y_DOWNWARDS,
        SORTED_BY_LABEL_AND_Y,
        SHUFFLED,
        WHOLE_NUMBERS,
        COARSE,
        STACKED_SERIES,
        SETS,
        BOTH_ERRORS,
        BOTH_ERRORS_IN_PERCENT,
        BOTH_ERRORS_SORTED,
        FEW_POINTS,
        FEW_POINTS_STATED;

        List<Curve> curves() {
            return switch (this) {
                case ZERO_ROW, ZERO_ROWS_IN_TRIPLICATE -> List.of(Curve.RATIO, Curve.SATURATION);
                case CONTROLS_OF_100 -> List.of(Curve.EXPONENTIAL, Curve.DOSES);
                case BOTH_ERRORS, BOTH_ERRORS_IN_PERCENT, BOTH_ERRORS_SORTED ->
                    List.of(Curve.LINE, Curve.RATIO, Curve.EXPONENTIAL);
                case FEW_POINTS, FEW_POINTS_STATED ->
                    List.of(Curve.LINE, Curve.RATIO, Curve.EXPONENTIAL, Curve.SATURATION, Curve.LEVEL);
                default -> List.of(Curve.values());
            };
        }

        /** The faults that this form leaves to be seen. Sorting by y, for one, hides a drift. */
        List<Fault> faults() {
            return switch (this) {
                case FEW_POINTS -> List.of();
                case FEW_POINTS_STATED -> List.of(Fault.UNDERSTATED);
                case STATED,
                        ROOT_COLUMN,
                        ROOT_COLUMN_ROUNDED,
                        PERCENT_COLUMN,
                        PERCENT_AND_DIGITS,
                        BOTH_ERRORS,
                        BOTH_ERRORS_IN_PERCENT -> List.of(Fault.BEND, Fault.FAR_POINT, Fault.DRIFT, Fault.UNDERSTATED);
                case BOTH_ERRORS_SORTED -> List.of(Fault.FAR_POINT, Fault.UNDERSTATED);
                case REPLICATES_SORTED, SORTED_BY_Y, SORTED_BY_Y_DOWNWARDS, SORTED_BY_LABEL_AND_Y ->
                    List.of(Fault.BEND, Fault.FAR_POINT, Fault.GROWING);
                default -> List.of(Fault.BEND, Fault.FAR_POINT, Fault.DRIFT, Fault.GROWING);
            };
        }
    }

    static Table table(Form form, Curve curve, Fault fault, long seed) {
        Instrument instrument = new Instrument(curve, fault, new Random(seed));
        Table table = instrument.table(form);
        return new Table(table.text, "--model " + curve.model + " " + table.options);
    }

    /** Takes readings of a curve, with a fault or none. */
    private static final class Instrument {
        private static final Comparator<Point> BY_X = Comparator.comparingDouble(Point::x);
        private static final Comparator<Point> BY_Y = Comparator.comparingDouble(Point::y);
        private final Curve curve;
        private final Fault fault;
        private final Random random;
        private int taken;
        private double drift;

        Instrument(Curve curve, Fault fault, Random random) {
            this.curve = curve;
            this.fault = fault;
            this.random = random;
        }

        Table table(Form form) {
            return switch (form) {
                case PLAIN -> plain(series(40, 1, y -> 2));
                case STATED -> withSigma(series(40, 1, y -> 2), y -> 2, 6);
                case ROOT_COLUMN -> withSigma(counts(40, 20), Math::sqrt, 4);
                case ROOT_COLUMN_ROUNDED -> withSigma(counts(40, 20), Math::sqrt, 2);
                case PERCENT_COLUMN -> withSigma(series(40, 1, y -> 0.02 * y), y -> 0.02 * y, 4);
                case PERCENT_AND_DIGITS -> withSigma(series(40, 1, y -> 0.3 + 0.015 * y), y -> 0.3 + 0.015 * y, 3);
                case ZERO_ROW -> plain(withZeros(series(40, 1, y -> 2), 1));
                case ZERO_ROWS_IN_TRIPLICATE -> plain(withZeros(sorted(series(14, 3, y -> 2), BY_X), 3));
                case CONTROLS_OF_100 -> plain(withZeros(sorted(series(14, 3, y -> 2), BY_X), 6));
                case REPLICATE_ROWS -> plain(sorted(series(24, 3, y -> 2), BY_X));
                case REPLICATE_COLUMNS -> columns(sorted(series(24, 3, y -> 2), BY_X));
                case REPLICATES_SORTED -> plain(sorted(series(10, 6, y -> 2), BY_X.thenComparing(BY_Y)));
                case SORTED_BY_Y -> plain(sorted(series(60, 1, y -> 6), BY_Y));
                case SORTED_BY_Y_DOWNWARDS -> withSigma(sorted(series(60, 1, y -> 6), BY_Y.reversed()), y -> 6, 3);
                case SORTED_BY_LABEL_AND_Y ->
                    plain(sorted(
                            series(20, 3, y -> 6),
                            Comparator.comparingInt(Point::series).thenComparing(BY_Y)));
                case SHUFFLED -> plain(shuffled(series(40, 1, y -> 2)));
                case WHOLE_NUMBERS -> plain(rounded(series(60, 1, y -> 7), 1));
                case COARSE -> plain(rounded(series(60, 1, y -> 1), 2.5));
                case STACKED_SERIES -> plain(series(20, 3, y -> 2));
                case SETS -> sets(series(20, 3, y -> 2), curve.separate);
                case BOTH_ERRORS -> bothErrors(series(40, 1, y -> 2), x -> 0.1, y -> 2, false);
                case BOTH_ERRORS_IN_PERCENT ->
                    bothErrors(series(40, 1, y -> 0.03 * y), x -> 0.015 * x, y -> 0.03 * y, false);
                case BOTH_ERRORS_SORTED -> bothErrors(series(60, 1, y -> 5), x -> 0.6, y -> 5, true);
                case FEW_POINTS -> plain(series(5 + random.nextInt(5), 1, y -> 2));
                case FEW_POINTS_STATED -> withSigma(series(5 + random.nextInt(5), 1, y -> 2), y -> 2, 2);
            };
        }

        /** So many passes over evenly spaced x, with a σ for each true value. */
        private List<Point> series(int size, int passes, DoubleUnaryOperator sigma) {
            List<Point> points = new ArrayList<>();
            for (int pass = 0; pass < passes; pass++) {
                drift = random.nextGaussian();
                for (int i = 1; i <= size; i++) {
                    double x = 10.0 * i / size;
                    points.add(new Point(x, curve.at(x) + sigma.applyAsDouble(curve.at(x)) * noise(x), pass));
                }
            }
            return points;
        }

        private double noise(double x) {
            double normal = random.nextGaussian();
            drift = 0.9 * drift + Math.sqrt(1 - 0.81) * normal;
            taken++;
            return switch (fault) {
                case NONE -> normal;
                case BEND -> normal + 2.5 * Math.sin(1.3 * x);
                case FAR_POINT -> taken == 7 ? 12 : normal;
                case DRIFT -> 2 * drift;
                case UNDERSTATED -> 4 * normal;
                case GROWING -> normal * Math.exp(0.3 * (x - 6));
            };
        }

        /** Sound counts are Poisson draws. Those with a fault take it from the normal noise. */
        private List<Point> counts(int size, double scale) {
            RandomDataGenerator draws = new RandomDataGenerator(random.nextLong());
            return series(size, 1, y -> Math.sqrt(y / scale)).stream()
                    .map(p -> new Point(
                            p.x,
                            fault == Fault.NONE
                                    ? draws.nextPoisson(scale * curve.at(p.x))
                                    : Math.max(1, Math.rint(scale * p.y)),
                            0))
                    .toList();
        }

        /** With rows at x = 0 that are exact by definition. */
        private List<Point> withZeros(List<Point> points, int count) {
            return Stream.concat(Collections.nCopies(count, new Point(0, curve.at(0), 0)).stream(), points.stream())
                    .toList();
        }

        private List<Point> shuffled(List<Point> points) {
            List<Point> copy = new ArrayList<>(points);
            Collections.shuffle(copy, random);
            return copy;
        }

        private Table bothErrors(List<Point> exact, DoubleUnaryOperator sx, DoubleUnaryOperator sy, boolean sort) {
            List<Point> points = exact.stream()
                    .map(p -> new Point(p.x + sx.applyAsDouble(p.x) * random.nextGaussian(), p.y, 0))
                    .toList();
            return new Table(
                    csv(
                            "x,y,sx,sy",
                            sort ? sorted(points, BY_X) : points,
                            p -> pair(p) + "," + digits(sx.applyAsDouble(p.x), 3) + ","
                                    + digits(sy.applyAsDouble(p.y), 3)),
                    "");
        }
    }

    private static List<Point> sorted(List<Point> points, Comparator<Point> order) {
        return points.stream().sorted(order).toList();
    }

    private static List<Point> rounded(List<Point> points, double step) {
        return points.stream()
                .map(p -> new Point(p.x, step * Math.rint(p.y / step), p.series))
                .toList();
    }

    private static Table plain(List<Point> points) {
        return new Table(csv("x,y", points, Corpus::pair), "");
    }

    /** The column is worked out from the readings, as in a spreadsheet, and rounded. */
    private static Table withSigma(List<Point> points, DoubleUnaryOperator sigma, int digits) {
        return new Table(
                csv("x,y,sy", points, p -> pair(p) + "," + digits(sigma.applyAsDouble(Math.abs(p.y)), digits)), "");
    }

    private static Table sets(List<Point> points, String separate) {
        return new Table(
                csv("x,y,run", points, p -> pair(p) + ",run " + (char) ('A' + p.series)),
                "--sets run --each " + separate);
    }

    private static Table columns(List<Point> points) {
        return new Table(
                IntStream.range(0, points.size() / 3)
                        .mapToObj(i -> pair(points.get(3 * i)) + "," + digits(points.get(3 * i + 1).y, 6) + ","
                                + digits(points.get(3 * i + 2).y, 6))
                        .collect(Collectors.joining("\n", "x,A,B,C\n", "\n")),
                "--y A,B,C");
    }

    private static String csv(String header, List<Point> points, Function<Point, String> row) {
        return points.stream().map(row).collect(Collectors.joining("\n", header + "\n", "\n"));
    }

    private static String pair(Point point) {
        return digits(point.x, 6) + "," + digits(point.y, 6);
    }

    private static String digits(double value, int digits) {
        return new BigDecimal(value).round(new MathContext(digits)).toPlainString();
    }
}
