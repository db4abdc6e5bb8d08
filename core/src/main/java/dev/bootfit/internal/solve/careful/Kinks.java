package dev.bootfit.internal.solve.careful;

import dev.bootfit.data.Data;
import dev.bootfit.internal.engine.graph.Derivatives;
import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.graph.Op;
import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.model.problem.Block;
import dev.bootfit.internal.model.problem.Curve;
import dev.bootfit.internal.model.problem.Design;
import dev.bootfit.internal.model.problem.Problem;
import dev.bootfit.internal.model.problem.ProblemSweep;
import dev.bootfit.internal.model.problem.Sample;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The places where a parameter moves a corner or a jump of the model past a point. Each is where the argument of a kink changes its sign,
 * and between them χ² is made of smooth <em>pieces</em>. It serves one thread.
 */
public final class Kinks {
    /** In variances of a point: a step that promises less than this and fails has more likely met a corner than a bend. */
    public static final double SHORT_STEP = 1;

    private static final int WINDOW = 2048;

    /** A step meets few walls, so only about so many of the nearest are kept. */
    private static final int MOST_WALLS = 256;

    private final ProblemSweep pass;
    private final double[][] arguments;

    /** By kink and parameter: the derivative at each point, or a single number if it is a constant. */
    private final double[][][] slopes;

    public Kinks(Problem problem) {
        this(problem, arguments(problem));
    }

    /**
     * Only those that have a place among the points; empty if there are none. A condition such as hill &lt; 0 or x/K &gt; 0
     * has none, since it changes at every point of a set at once.
     */
    public static Optional<Kinks> withPlaces(Problem problem) {
        List<Node> placed = placed(problem);
        return placed.isEmpty() ? Optional.empty() : Optional.of(new Kinks(problem, placed));
    }

    static boolean havePlaces(Problem problem) {
        return !placed(problem).isEmpty();
    }

    private static List<Node> placed(Problem problem) {
        Curve curve = problem.curve();
        if (!curve.isKinked) return List.of();
        List<Node> axes = IntStream.range(0, curve.predictors.size())
                .filter(k -> !List.of(Data.SET, Design.OUTSIDE).contains(curve.predictorNames.get(k)))
                .mapToObj(curve.predictors::get)
                .toList();
        return arguments(problem).stream()
                .filter(argument -> factors(argument).stream()
                        .anyMatch(factor -> factor.dependsOn(axes) && factor.dependsOn(curve.parameters)))
                .toList();
    }

    /** A product or a quotient changes its sign only where one of these does. */
    private static List<Node> factors(Node product) {
        List<Node> factors = new ArrayList<>();
        Set<Node> seen = new HashSet<>();
        Deque<Node> waiting = new ArrayDeque<>(List.of(product));
        while (!waiting.isEmpty()) {
            Node node = waiting.pop();
            if (!seen.add(node)) continue;
            if (List.of(Op.MUL, Op.DIV, Op.NEG).contains(node.op())) waiting.addAll(node.args());
            else factors.add(node);
        }
        return factors;
    }

    private Kinks(Problem problem, List<Node> chosen) {
        List<Node> graphs = new ArrayList<>(chosen);
        int points = problem.design().size();
        int length = Math.min(points, WINDOW);
        arguments = new double[graphs.size()][length];
        List<double[]> columns = new ArrayList<>(Arrays.asList(arguments));
        slopes = new double[arguments.length][problem.curve().size()][];
        for (int k = 0; k < slopes.length; k++) {
            List<Node> gradient = Derivatives.gradient(graphs.get(k), problem.curve().parameters);
            for (int j = 0; j < gradient.size(); j++) {
                Node slope = gradient.get(j);
                slopes[k][j] = slope.isConstant() ? new double[] {slope.value()} : new double[length];
                if (slope.isConstant()) continue;
                graphs.add(slope);
                columns.add(slopes[k][j]);
            }
        }
        pass = new ProblemSweep(
                problem, Layout.along(points), Block.Varying.NOTHING, true, b -> graphs.forEach(b::output));
        for (int i = 0; i < columns.size(); i++) pass.sweep.into(i, columns.get(i));
    }

    /** Whether the problem has any. One whose true x is searched for has none that can be told from the parameters. */
    public static boolean areIn(Problem problem) {
        return problem.curve().isKinked && !arguments(problem).isEmpty();
    }

    private static List<Node> arguments(Problem problem) {
        if (!problem.criterion().descends() || problem.criterion().adjustment() != null) return List.of();
        List<Node> response = List.of(problem.design().y);
        return Node.order(List.of(problem.criterion().residual()), Set.of()).stream()
                .filter(Node::hasEdge)
                .map(Kinks::argument)
                .filter(argument -> argument.dependsOn(problem.curve().parameters) && !argument.dependsOn(response))
                .toList();
    }

    /** Its sign is such that at zero the derivatives are those of the positive side. */
    private static Node argument(Node kink) {
        return switch (kink.op()) {
            case ABS -> kink.arg(0);
            case MAX -> kink.arg(0).minus(kink.arg(1));
            case MIN -> kink.arg(1).minus(kink.arg(0));
            default -> kink.arg(0).negate();
        };
    }

    /** Names the piece that these parameters lie in. */
    public BitSet piece(Sample sample, double[] values) {
        BitSet negative = new BitSet();
        for (int first = 0, bit = 0; first < sample.size(); first += WINDOW) {
            int count = evaluate(sample, values, first);
            for (double[] argument : arguments)
                for (int i = 0; i < count; i++, bit++)
                    if (argument[i] < 0 && sample.count(first + i) != 0) negative.set(bit);
        }
        return negative;
    }

    /** The walls of the present piece that could be met if each parameter moved by no more than its reach. */
    List<Wall> near(Sample sample, double[] values, double[] reach) {
        List<Wall> walls = new ArrayList<>();
        for (int first = 0; first < sample.size(); first += WINDOW) {
            int count = evaluate(sample, values, first);
            for (int k = 0; k < arguments.length; k++) {
                double[] spans = spans(slopes[k], reach, count);
                for (int i = 0; i < count; i++) {
                    if (Math.abs(arguments[k][i]) < spans[i]
                            && Double.isFinite(spans[i])
                            && sample.count(first + i) != 0) walls.add(wall(k, i));
                }
                if (walls.size() > 2 * MOST_WALLS) walls = nearest(walls, reach);
            }
        }
        return walls;
    }

    private int evaluate(Sample sample, double[] values, int first) {
        int count = Math.min(WINDOW, sample.size() - first);
        pass.base(sample);
        if (sample.size() > WINDOW) pass.sweep.window(first, count);
        pass.run(values, 1);
        return count;
    }

    /** The most by which an argument can change at each point. */
    private static double[] spans(double[][] slopes, double[] reach, int count) {
        double[] spans = new double[count];
        double common = 0;
        for (int j = 0; j < reach.length; j++) if (slopes[j].length == 1) common += Math.abs(slopes[j][0]) * reach[j];
        Arrays.fill(spans, common);
        for (int j = 0; j < reach.length; j++)
            if (slopes[j].length > 1) for (int i = 0; i < count; i++) spans[i] += Math.abs(slopes[j][i]) * reach[j];
        return spans;
    }

    private Wall wall(int kink, int point) {
        double side = arguments[kink][point] < 0 ? -1 : 1;
        double[] inward = new double[slopes[kink].length];
        for (int j = 0; j < inward.length; j++)
            inward[j] = side * slopes[kink][j][Math.min(point, slopes[kink][j].length - 1)];
        return new Wall(side * arguments[kink][point], inward, true);
    }

    /** Points with one x have one wall, which is kept once. */
    private static List<Wall> nearest(List<Wall> walls, double[] reach) {
        walls.sort(Comparator.comparingDouble(wall -> {
            double span = 0;
            for (int j = 0; j < reach.length; j++) span += Math.abs(wall.inward()[j]) * reach[j];
            return wall.gap() / span;
        }));
        List<Wall> kept = new ArrayList<>();
        for (int i = 0; i < walls.size() && kept.size() < MOST_WALLS; i++) {
            Wall wall = walls.get(i);
            if (i == 0
                    || wall.gap() != walls.get(i - 1).gap()
                    || !Arrays.equals(wall.inward(), walls.get(i - 1).inward())) kept.add(wall);
        }
        return kept;
    }
}
