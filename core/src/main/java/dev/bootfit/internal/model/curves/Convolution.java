package dev.bootfit.internal.model.curves;

import dev.bootfit.data.Data;
import dev.bootfit.internal.engine.graph.Derivatives;
import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.graph.Op;
import dev.bootfit.internal.engine.graph.Whole;
import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.model.syntax.Functions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The convolutions of a model, bound to the channels of its data. Each is summed over all channels, whichever rows are asked for, so a resampled or
 * thinned data set still has the whole response behind it. Sums and constant factors are taken out, so that the solvers see which parameters are linear.
 */
public final class Convolution implements Whole.Family {
    /** Stands for a convolution until the model meets data. */
    private enum Unbound implements Node.Function {
        CONVOLVE;

        @Override
        public double apply(double[] arguments) {
            return Double.NaN;
        }

        @Override
        public Node.Function partial(int argument) {
            return this;
        }
    }

    /** What is summed with G. */
    enum Form {
        /** The lag to a power, times the exponential of the lag times a rate. It has a recursion. */
        DECAY,
        /** Any graph of the lag. */
        GENERAL,
        /** Nothing: G is summed over all the channels. */
        TOTAL
    }

    /** One sum, as a function of x, the set and the parameters. {@code kernel} is the rate of a decay, or else F. */
    record Sum(Convolution family, Form form, Node kernel, int power, Node response) implements Whole {
        @Override
        public Node slope(Node use, List<Node> argumentSlopes) {
            List<Node> at = use.args();
            Node sum = argumentSlopes.get(0).is(0) || form == Form.TOTAL
                    ? Node.ZERO
                    : alongX(use).times(argumentSlopes.get(0));
            for (int j = 2; j < at.size(); j++) {
                if (argumentSlopes.get(j).is(0)) continue;
                Node ofKernel = Derivatives.of(kernel, family.arguments.get(j));
                Node ofResponse = Derivatives.of(response, family.arguments.get(j));
                Node slope = form == Form.DECAY
                        ? family.outside(ofKernel, at)
                                .times(Node.call(new Sum(family, form, kernel, power + 1, response), at))
                        : family.expanded(ofKernel, response, at);
                if (!ofResponse.is(0))
                    slope = slope.plus(Node.call(new Sum(family, form, kernel, power, ofResponse), at));
                sum = sum.plus(slope.times(argumentSlopes.get(j)));
            }
            return sum;
        }

        /** Between channels the sum is interpolated, so this is a difference. */
        private Node alongX(Node use) {
            double step = family.channels.steps[0];
            List<Node> before = new ArrayList<>(use.args()), after = new ArrayList<>(use.args());
            before.set(0, use.arg(0).plus(-step / 2));
            after.set(0, use.arg(0).plus(step / 2));
            return use.with(after).minus(use.with(before)).times(1 / step);
        }
    }

    public static final Functions.Definition FUNCTION =
            new Functions.Definition(2, 2, arguments -> Node.call(Unbound.CONVOLVE, arguments));

    final Channels channels;
    /** The axis, the set, and the parameters. */
    final List<Node> arguments;
    /** The data's predictors and the lag, with their values in every channel. */
    final Map<Node, double[]> columns = new LinkedHashMap<>();

    private final Node lag = Node.input();
    /** The inputs that differ between the channels of a set. */
    private final List<Node> varying;

    private Convolution(Data data, List<Node> predictors, int axis, List<Node> parameters) {
        int set = data.predictors().indexOf(Data.SET);
        for (int k = 0; k < predictors.size(); k++)
            columns.put(predictors.get(k), data.predictor(data.predictors().get(k)));
        channels = new Channels(
                data.predictors().get(axis),
                Node.at(columns, predictors.get(axis)),
                set < 0 ? new double[data.size()] : data.predictor(Data.SET));
        columns.put(lag, channels.lags);
        arguments = Stream.concat(
                        Stream.of(predictors.get(axis), set < 0 ? Node.of(0) : predictors.get(set)),
                        parameters.stream())
                .toList();
        varying = columns.keySet().stream()
                .filter(input -> !input.equals(arguments.get(1)))
                .toList();
    }

    /** Whether a graph holds a convolution that has not met data. */
    public static boolean isIn(Node graph) {
        return Node.order(List.of(graph), Set.of()).stream().anyMatch(Convolution::isUnbound);
    }

    private static boolean isUnbound(Node node) {
        return node.hasFunction() && node.function() == Unbound.CONVOLVE;
    }

    /** The graph with its convolutions summed over these data. They run along the first predictor that F uses. */
    public static Node bind(Node graph, Data data, List<Node> predictors, List<Node> parameters) {
        Map<Integer, Convolution> byAxis = new HashMap<>();
        return Node.rewrite(List.of(graph), (old, args) -> {
                    if (!isUnbound(old)) return old.with(args);
                    int axis = IntStream.range(0, predictors.size())
                            .filter(k -> !data.predictors().get(k).startsWith("(")
                                    && args.get(0).dependsOn(List.of(predictors.get(k))))
                            .findFirst()
                            .orElse(0);
                    return byAxis.computeIfAbsent(axis, unused -> new Convolution(data, predictors, axis, parameters))
                            .of(args.get(0), args.get(1));
                })
                .get(0);
    }

    private Node of(Node f, Node response) {
        return expanded(f.substitute(Map.of(arguments.get(0), lag)), response, arguments)
                .over(Node.call(new Sum(this, Form.TOTAL, Node.ZERO, 0, response), arguments));
    }

    /** The sum of a graph of the lag with a response, at these arguments. */
    private Node expanded(Node f, Node response, List<Node> at) {
        if (!f.dependsOn(varying))
            return outside(f, at).times(Node.call(new Sum(this, Form.DECAY, Node.ZERO, 0, response), at));
        UnaryOperator<Node> part = one -> one.dependsOn(varying) ? expanded(one, response, at) : outside(one, at);
        if (f.op() == Op.ADD || f.op() == Op.SUB || f.op() == Op.NEG)
            return f.with(
                    f.args().stream().map(term -> expanded(term, response, at)).toList());
        if ((f.op() == Op.MUL && !f.arg(0).dependsOn(varying))
                || ((f.op() == Op.MUL || f.op() == Op.DIV) && !f.arg(1).dependsOn(varying)))
            return f.with(f.args().stream().map(part).toList());
        if (f.op() == Op.EXP) {
            Node rate = Derivatives.of(f.arg(0), lag), size = f.substitute(Map.of(lag, Node.ZERO));
            if (!rate.dependsOn(varying) && !size.dependsOn(varying) && !rate.is(0))
                return outside(size, at).times(Node.call(new Sum(this, Form.DECAY, rate, 0, response), at));
        }
        return Node.call(new Sum(this, Form.GENERAL, f, 0, response), at);
    }

    /** A factor that is the same in all channels of a set, at these arguments. */
    private Node outside(Node factor, List<Node> at) {
        Map<Node, Node> there = new HashMap<>();
        for (int j = 1; j < at.size(); j++)
            if (!at.get(j).equals(arguments.get(j))) there.put(arguments.get(j), at.get(j));
        return factor.substitute(there);
    }

    @Override
    public Whole.Evaluator evaluator(Layout layout, List<Whole> wanted) {
        return new ConvolutionRun(
                this, layout, wanted.stream().map(Sum.class::cast).toList());
    }
}
