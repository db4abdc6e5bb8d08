package dev.bootfit.internal.engine.graph;

import dev.bootfit.internal.engine.strip.Layout;
import java.util.Arrays;
import java.util.List;

/**
 * A function whose value at one point depends on its arguments at other points too, as that of a filter or of an integral does. A sweep first works out
 * its arguments at every point, then has the function fill all its cells at once, and then goes on with those as an input.
 */
public interface Whole extends Node.Function {
    /** Functions that are worked out together where they have the same arguments, such as the species of one system of equations. */
    interface Family {
        /** Makes ready to give these of its functions. */
        Evaluator evaluator(Layout layout, List<Whole> wanted);
    }

    /** It serves one thread. No lane's result may depend on another's. */
    interface Evaluator {
        /** From the cells of each argument to those of each function that is wanted. */
        void run(double[][] arguments, double[][] results, int lanes);
    }

    Family family();

    /** The derivative of a use of it, from those of its arguments. */
    Node slope(Node use, List<Node> argumentSlopes);

    /** Its value if there is only one point. */
    @Override
    default double apply(double[] arguments) {
        double[][] result = new double[1][1];
        family().evaluator(Layout.along(1), List.of(this))
                .run(
                        Arrays.stream(arguments)
                                .mapToObj(value -> new double[] {value})
                                .toArray(double[][]::new),
                        result,
                        1);
        return result[0][0];
    }

    @Override
    default Node.Function partial(int argument) {
        throw new UnsupportedOperationException("a function of all the points gives its slope as a graph");
    }
}
