package dev.bootfit.internal.model.binding;

import dev.bootfit.data.InputException;
import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.engine.support.Doubles;
import dev.bootfit.internal.model.problem.Curve;
import it.unimi.dsi.fastutil.doubles.Double2IntOpenHashMap;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.objects.Object2ObjectLinkedOpenCustomHashMap;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A user's function of the whole curve, as a function of one point in a graph. Its arguments are the parameters, then the predictors. A sweep asks for
 * every point of some parameters in turn, so each thread keeps the curves that it has lately had, and the function is called once for each.
 */
public final class JavaCurve implements Node.Function {
    /** The user's functions of x and the parameters: the curve, and its derivatives with a row for each point. */
    public record Functions(
            BiFunction<double[], double[], double[]> curve,
            @Nullable BiFunction<double[], double[], double[][]> jacobian) {}

    /** The relative step of a forward difference. It leaves the slope right to about as much, and bears a curve that is good to ten digits. */
    private static final double STEP = 0x1p-20;

    /** One curve, with its slopes as they are asked for. */
    private static final class Evaluated {
        final double[] parameters;
        final double[] values;
        final double[] @Nullable [] slopes;

        Evaluated(double[] parameters, double[] values) {
            this.parameters = parameters;
            this.values = values;
            slopes = new double[parameters.length][];
        }
    }

    private final Functions functions;
    private final double[] x;
    private final double[] lower, upper;
    private final Double2IntOpenHashMap places = new Double2IntOpenHashMap();
    private final int mostKept;
    private volatile @Nullable RuntimeException thrown;

    @SuppressWarnings("ThreadLocalUsage") // It is of this curve, and goes with it.
    private final ThreadLocal<Object2ObjectLinkedOpenCustomHashMap<double[], Evaluated>> kept =
            ThreadLocal.withInitial(() -> new Object2ObjectLinkedOpenCustomHashMap<>(DoubleArrays.HASH_STRATEGY));

    /** The bounds are those of every parameter, fixed ones too. */
    JavaCurve(Functions functions, double[] x, double[] lower, double[] upper) {
        this.functions = functions;
        this.x = x;
        this.lower = lower;
        this.upper = upper;
        places.defaultReturnValue(-1);
        for (int i = 0; i < x.length; i++) places.put(x[i] + 0.0, i);
        // A search runs a whole block of starts, whatever the size of the data.
        mostKept = (Layout.of(x.length).isAlong() ? 0 : Layout.WIDTH) + Layout.BUNDLE;
    }

    @Override
    public double apply(double[] arguments) {
        return at(arguments, -1);
    }

    @Override
    public Node.Function partial(int argument) {
        if (argument >= lower.length) return new JavaModel.Difference(this, argument);
        return new Node.Function() {
            @Override
            public double apply(double[] arguments) {
                return at(arguments, argument);
            }

            @Override
            public Node.Function partial(int second) {
                return new JavaModel.Difference(this, second);
            }
        };
    }

    /** The curve at one point, or its slope by a parameter. */
    private double at(double[] arguments, int parameter) {
        double[] parameters = Arrays.copyOf(arguments, lower.length);
        double there = arguments[lower.length];
        int place = places.get(there + 0.0);
        if (place >= 0) return of(known(parameters), x, parameter)[place];
        if (!Double.isFinite(there)) return Double.NaN;
        // A point that the data do not have is put among them, since the function may work its way from one to the
        // next.
        int before = (int) Arrays.stream(x).takeWhile(value -> value < there).count();
        DoubleArrayList points = new DoubleArrayList(x);
        points.add(before, there);
        return of(
                new Evaluated(parameters, call(points.toDoubleArray(), parameters)), points.toDoubleArray(), parameter)[
                before];
    }

    private Evaluated known(double[] parameters) {
        Object2ObjectLinkedOpenCustomHashMap<double[], Evaluated> recent = kept.get();
        Evaluated found = recent.getAndMoveToLast(parameters);
        if (found != null) return found;
        found = new Evaluated(parameters, call(x, parameters));
        for (int i = 0; places.size() < x.length && i < x.length; i++) {
            double twin = found.values[places.get(x[i] + 0.0)];
            if (Math.abs(found.values[i] - twin) > 1e-6 * Math.abs(twin))
                throw new InputException("the curve has two values at x = " + x[i]
                        + "; give each point an x of its own, such as its number, and keep the times in your function");
        }
        if (recent.size() == mostKept) recent.removeFirst();
        recent.put(parameters, found);
        return found;
    }

    private double[] of(Evaluated curve, double[] points, int parameter) {
        if (parameter < 0) return curve.values;
        if (curve.slopes[parameter] == null) findSlopes(curve, points, parameter);
        return Objects.requireNonNull(curve.slopes[parameter]);
    }

    private void findSlopes(Evaluated curve, double[] points, int parameter) {
        BiFunction<double[], double[], double[][]> jacobian = functions.jacobian;
        if (jacobian == null || !isAllowed(curve.parameters)) {
            curve.slopes[parameter] = difference(curve, points, parameter);
            return;
        }
        double[][] rows = jacobian.apply(points.clone(), curve.parameters.clone());
        if (rows.length != points.length || Arrays.stream(rows).anyMatch(row -> row.length != lower.length))
            throw new InputException("the Jacobian must have a row for each of the " + points.length
                    + " points, and in each a number for each of the " + lower.length + " parameters");
        Arrays.setAll(
                curve.slopes,
                j -> Arrays.stream(rows).mapToDouble(row -> row[j]).toArray());
    }

    /** The step goes the way that the bounds allow. It grows until it moves the curve well clear of rounding, as a tiny parameter needs. */
    private double[] difference(Evaluated curve, double[] points, int parameter) {
        double from = curve.parameters[parameter];
        double[] moved = curve.parameters.clone();
        for (double step = from == 0 ? STEP : STEP * Math.abs(from); ; step = Math.min(STEP, 100 * step)) {
            boolean rises = from + step <= upper[parameter] || upper[parameter] - from >= from - lower[parameter];
            moved[parameter] =
                    rises ? Math.min(upper[parameter], from + step) : Math.max(lower[parameter], from - step);
            double[] slopes = call(points, moved);
            Doubles.addMultiple(slopes, -1, curve.values);
            if (step < STEP && Doubles.norm(slopes) < 1e-10 * Doubles.norm(curve.values)) continue;
            for (int i = 0; i < slopes.length; i++) slopes[i] /= moved[parameter] - from;
            return slopes;
        }
    }

    private boolean isAllowed(double[] parameters) {
        for (int j = 0; j < parameters.length; j++)
            if (!(parameters[j] >= lower[j] && parameters[j] <= upper[j] && Double.isFinite(parameters[j])))
                return false;
        return true;
    }

    /** The curve is undefined beyond the bounds, and where the function throws. */
    private double[] call(double[] points, double[] parameters) {
        if (!isAllowed(parameters)) return Doubles.constant(points.length, Double.NaN);
        double[] values;
        try {
            values = functions.curve.apply(points.clone(), parameters.clone());
        } catch (RuntimeException e) {
            thrown = e;
            return Doubles.constant(points.length, Double.NaN);
        }
        if (values.length != points.length)
            throw new InputException("the function must give a value for each of the " + points.length
                    + " points, but gave " + values.length);
        return values.clone();
    }

    /** What the function last threw, on any thread. */
    public Optional<RuntimeException> thrown() {
        return Optional.ofNullable(thrown);
    }

    /** The one that a curve calls, if it calls any. */
    public static Optional<JavaCurve> in(Curve curve) {
        return Node.order(List.of(curve.value), Set.of()).stream()
                .filter(Node::hasFunction)
                .map(Node::function)
                .filter(JavaCurve.class::isInstance)
                .map(JavaCurve.class::cast)
                .findFirst();
    }

    /** The parameters by which the given Jacobian differs from differences of the curve. */
    public List<Integer> wrongDerivatives(double[] parameters) {
        Evaluated curve = known(parameters);
        return IntStream.range(0, functions.jacobian == null ? 0 : parameters.length)
                .filter(j -> {
                    double[] expected = difference(curve, x, j);
                    double size = Doubles.norm(expected);
                    Doubles.addMultiple(expected, -1, of(curve, x, j));
                    return Doubles.norm(expected) > 0.02 * size;
                })
                .boxed()
                .toList();
    }
}
