package dev.bootfit.propagate;

import dev.bootfit.data.InputException;
import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.support.Spelling;
import dev.bootfit.internal.simulate.generate.Law;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.EigenDecompositionSymmetric;

/** The inputs of a propagation with their correlations, checked. */
final class Inputs {
    final List<String> names;
    final List<Input> inputs;
    final List<Node> nodes;
    final double[] values;
    final double[][] correlation;

    /** Inputs with the same number share one estimate of their scale, as the parameters of a fit do; −1 for none. */
    private final int[] families;

    Inputs(Map<String, Input> given, Map<List<String>, Double> correlations, List<List<String>> joint) {
        names = List.copyOf(given.keySet());
        inputs = List.copyOf(given.values());
        nodes = Node.inputs(names.size());
        values = inputs.stream().mapToDouble(Input::value).toArray();
        families = names.stream()
                .mapToInt(name -> IntStream.range(0, joint.size())
                        .filter(k -> joint.get(k).contains(name))
                        .findFirst()
                        .orElse(-1))
                .toArray();
        correlation = new double[names.size()][names.size()];
        for (int i = 0; i < values.length; i++) correlation[i][i] = 1;
        correlations.forEach((pair, r) -> {
            for (String name : pair)
                if (!names.contains(name))
                    throw new InputException(
                            "a correlation names '" + name + "', which is no input; " + Spelling.hint(name, names));
            correlation[names.indexOf(pair.get(0))][names.indexOf(pair.get(1))] = r;
            correlation[names.indexOf(pair.get(1))][names.indexOf(pair.get(0))] = r;
        });
        if (!correlations.isEmpty()) root(correlation, "these correlations cannot all hold at once");
    }

    double uncertainty(int input) {
        return inputs.get(input).uncertainty();
    }

    boolean isCorrelated(int input) {
        return Arrays.stream(correlation[input]).filter(r -> r != 0).count() > 1;
    }

    /** For each input, the first of those that it is tied to. */
    int[] groups() {
        int[] groups = IntStream.range(0, values.length).toArray();
        for (int i = 0; i < groups.length; i++) {
            for (int j = 0; j < i; j++) {
                int old = groups[i];
                int joined = groups[j];
                if (correlation[i][j] != 0 || (families[i] >= 0 && families[i] == families[j]))
                    Arrays.setAll(groups, k -> groups[k] == old ? joined : groups[k]);
            }
        }
        return groups;
    }

    /** A draw of each input. Correlated ones come through a Gaussian copula, adjusted so that they have the stated correlation. */
    Map<Node, Node> draws(RandomLeaves sources) {
        int[] tied = IntStream.range(0, values.length)
                .filter(i -> (isCorrelated(i) || families[i] >= 0) && uncertainty(i) > 0)
                .toArray();
        Map<Node, Node> draws = new HashMap<>();
        Map<Integer, Marginal> marginals = new HashMap<>();
        Map<Integer, Node> scales = new HashMap<>();
        double[][] root = tied.length == 0
                ? new double[0][]
                : root(
                        normalCorrelations(tied, marginals),
                        "these correlations cannot all hold for inputs of these shapes");
        List<Node> normals = Stream.generate(sources::normal).limit(tied.length).toList();
        for (int k = 0; k < tied.length; k++) {
            Node z = Node.ZERO;
            for (int j = 0; j < tied.length; j++) z = z.plus(normals.get(j).times(root[k][j]));
            InputLaw law = inputs.get(tied[k]).law;
            if (families[tied[k]] >= 0 && Double.isFinite(law.dof())) {
                z = z.times(scales.computeIfAbsent(
                        families[tied[k]],
                        unused -> sources.drawn(
                                List.of(), (random, none) -> Math.sqrt(law.dof() / 2 / random.gamma(law.dof() / 2)))));
            }
            draws.put(
                    nodes.get(tied[k]),
                    isElliptical(tied[k])
                            ? z.times(law.uncertainty()).plus(law.value())
                            : Node.call(marginal(tied[k], marginals), List.of(z)));
        }
        for (int i = 0; i < values.length; i++)
            if (!draws.containsKey(nodes.get(i)))
                draws.put(nodes.get(i), inputs.get(i).law.draw(sources));
        return draws;
    }

    private boolean isElliptical(int input) {
        return families[input] >= 0 || inputs.get(input).law.kind() == Law.NORMAL;
    }

    private Marginal marginal(int input, Map<Integer, Marginal> known) {
        return known.computeIfAbsent(input, i -> new Marginal(inputs.get(i).law));
    }

    private double[][] normalCorrelations(int[] tied, Map<Integer, Marginal> marginals) {
        double[][] matrix = new double[tied.length][tied.length];
        for (int a = 0; a < tied.length; a++) {
            for (int b = 0; b <= a; b++) {
                double r = correlation[tied[a]][tied[b]];
                if (a != b && r != 0 && !(isElliptical(tied[a]) && isElliptical(tied[b])))
                    r = Marginal.normalCorrelation(marginal(tied[a], marginals), marginal(tied[b], marginals), r);
                if (Double.isNaN(r))
                    throw new InputException("inputs shaped like " + names.get(tied[b]) + " and " + names.get(tied[a])
                            + " cannot be so strongly correlated; lower it");
                matrix[a][b] = r;
                matrix[b][a] = r;
            }
        }
        return matrix;
    }

    private static double[][] root(double[][] matrix, String problem) {
        EigenDecompositionSymmetric eigen = new EigenDecompositionSymmetric(new Array2DRowRealMatrix(matrix));
        double least = Arrays.stream(eigen.getEigenvalues()).min().orElseThrow();
        if (least < -1e-9)
            throw new InputException(String.format(
                    Locale.ROOT,
                    "%s (their matrix has the eigenvalue %.2g); check their signs and sizes",
                    problem,
                    least));
        double[][] root = eigen.getV().getData();
        for (double[] row : root)
            for (int k = 0; k < row.length; k++)
                row[k] *= eigen.getEigenvalue(k) > 1e-14 ? Math.sqrt(eigen.getEigenvalue(k)) : 0;
        return root;
    }
}
