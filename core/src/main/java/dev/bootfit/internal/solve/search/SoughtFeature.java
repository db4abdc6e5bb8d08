package dev.bootfit.internal.solve.search;

import dev.bootfit.internal.engine.graph.Derivatives;
import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.support.Doubles;
import dev.bootfit.internal.model.problem.Curve;
import dev.bootfit.internal.model.problem.Design;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A peak or a wave whose place or frequency had no start. Without its amplitudes, that parameter means nothing, so a search finds one in any noise.
 *
 * @param amplitudes the parameters that multiply it
 * @param rest the curve without it
 * @param lost the parameters that go with it: its amplitudes, and those that then mean nothing
 */
public record SoughtFeature(boolean isWave, List<Integer> amplitudes, Node rest, List<Node> lost) {
    /** {@code start} is NaN where there was none, and {@code values} are the fitted ones. */
    public static List<SoughtFeature> in(Design design, double[] start, double[] values) {
        Curve curve = design.curve;
        if (Arrays.stream(start).noneMatch(Double::isNaN) || Derivatives.isLinear(curve.value, curve.parameters))
            return List.of();
        ParameterRoles roles = new ParameterRoles(design);
        List<SoughtFeature> found = new ArrayList<>();
        for (int j = 0; j < curve.size(); j++) {
            int sought = j;
            boolean isWave = roles.frequencies.stream().anyMatch(frequency -> frequency.parameter() == sought);
            if (!Double.isNaN(start[j]) || !(isWave || roles.isPlace(j))) continue;
            List<Node> moving = List.of(curve.parameters.get(j));
            List<Integer> amplitudes = IntStream.range(0, curve.size())
                    .filter(k -> curve.gradient.get(k).dependsOn(moving)
                            && Derivatives.isLinear(curve.value, List.of(curve.parameters.get(k)))
                            && !roles.shares.get(k))
                    .boxed()
                    .toList();
            Map<Node, Node> zeros =
                    amplitudes.stream().collect(Collectors.toMap(curve.parameters::get, unused -> Node.ZERO));
            Node rest = curve.value.substitute(zeros);
            SoughtFeature feature = new SoughtFeature(
                    isWave,
                    amplitudes,
                    rest,
                    curve.parameters.stream()
                            .filter(parameter -> !rest.dependsOn(List.of(parameter)))
                            .toList());
            if (!feature.rest.dependsOn(moving)
                    && found.stream().noneMatch(other -> other.amplitudes.equals(amplitudes))
                    && (isWave || feature.fadesBothWays(design, values, j))) found.add(feature);
        }
        return found;
    }

    /** A peak is gone once it has been moved far to either side, which a step or a saturation is not. */
    private boolean fadesBothWays(Design design, double[] values, int place) {
        double[] x = design.observed.x, without = values.clone();
        amplitudes.forEach(k -> without[k] = 0);
        double[] base = design.curveAt(x, without);
        double size = distance(design.curveAt(x, values), base);
        double far = 1e4
                * (Math.abs(values[place])
                        + Arrays.stream(x).map(Math::abs).max().orElse(0));
        return IntStream.of(-1, 1).allMatch(side -> {
            double[] moved = values.clone();
            moved[place] += side * far;
            return distance(design.curveAt(x, moved), base) < 1e-6 * size;
        });
    }

    private static double distance(double[] curve, double[] base) {
        Doubles.addMultiple(curve, -1, base);
        return Doubles.norm(curve);
    }
}
