package dev.bootfit.internal.model.binding;

import dev.bootfit.data.Data;
import dev.bootfit.internal.engine.graph.Node;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.ToDoubleBiFunction;
import org.jspecify.annotations.Nullable;

/** A user's Java function in a graph. Its arguments are the parameters, then the predictors. */
public record JavaModel(
        int parameters,
        int predictors,
        ToDoubleBiFunction<double[], double[]> value,
        @Nullable BiFunction<double[], double[], double[]> gradient)
        implements Node.Function {
    @Override
    public double apply(double[] arguments) {
        return value.applyAsDouble(point(arguments), Arrays.copyOf(arguments, parameters));
    }

    @Override
    public Node.Function partial(int argument) {
        BiFunction<double[], double[], double[]> exact = gradient;
        if (exact == null || argument >= parameters) return new Difference(this, argument);
        return new Node.Function() {
            @Override
            public double apply(double[] arguments) {
                return exact.apply(point(arguments), Arrays.copyOf(arguments, parameters))[argument];
            }

            @Override
            public Node.Function partial(int second) {
                return new Difference(this, second);
            }
        };
    }

    public JavaModel withoutGradient() {
        return new JavaModel(parameters, predictors, value, null);
    }

    /** The parameters by which the gradient differs from central differences, on up to a hundred of the points. */
    public List<Integer> wrongDerivatives(Data data, double[] values) {
        double[][] columns = data.predictors().stream().map(data::predictor).toArray(double[][]::new);
        List<Integer> wrong = new ArrayList<>();
        for (int j = 0; j < parameters; j++) {
            double miss = 0;
            double size = 0;
            double[] arguments = Arrays.copyOf(values, parameters + predictors);
            for (int i = 0; i < data.size(); i += 1 + data.size() / 100) {
                for (int k = 0; k < predictors; k++) arguments[parameters + k] = columns[k][i];
                double expected = new Difference(this, j).apply(arguments);
                double error = partial(j).apply(arguments) - expected;
                if (!Double.isFinite(error)) continue;
                miss += error * error;
                size += expected * expected;
            }
            if (miss > 1e-5 * size) wrong.add(j);
        }
        return wrong;
    }

    private double[] point(double[] arguments) {
        return Arrays.copyOfRange(arguments, parameters, parameters + predictors);
    }

    /** A central difference. The step grows until it moves the value well clear of rounding, as a tiny parameter needs. */
    record Difference(Node.Function of, int argument) implements Node.Function {
        private static final double STEP = 0x1p-18;

        @Override
        public double apply(double[] arguments) {
            double[] moved = arguments.clone();
            double at = arguments[argument];
            double step = at == 0 ? STEP : STEP * Math.abs(at);
            while (true) {
                moved[argument] = at + step;
                double above = of.apply(moved);
                moved[argument] = at - step;
                double below = of.apply(moved);
                if (step >= STEP || !(Math.abs(above - below) < 1e-10 * Math.abs(above))) {
                    return (above - below) / ((at + step) - (at - step));
                }
                step = Math.min(STEP, 100 * step);
            }
        }

        @Override
        public Node.Function partial(int second) {
            return new Difference(this, second);
        }
    }
}
