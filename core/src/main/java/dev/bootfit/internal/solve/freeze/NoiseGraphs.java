package dev.bootfit.internal.solve.freeze;

import dev.bootfit.data.Data;
import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.model.noise.NoiseStep;
import dev.bootfit.internal.model.noise.NoiseTerm;
import dev.bootfit.internal.model.noise.Uncertainties;
import dev.bootfit.internal.model.problem.Curve;
import dev.bootfit.internal.model.problem.Design;
import dev.bootfit.internal.model.problem.FittedPoints;
import dev.bootfit.internal.model.problem.Problem;
import dev.bootfit.internal.solve.careful.Restraint;
import dev.bootfit.internal.solve.lanes.StepBasis;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * An estimated noise model as graphs, and the problem that is left once its parameters are held. Immutable.
 *
 * <p>With serial noise, point i of that problem is yᵢ − ρᵢ·yᵢ₋₁, where ρᵢ = φ·σᵢ/σᵢ₋₁. Those points are independent, and ρ stands in the place of x.
 */
public final class NoiseGraphs {
    /** Keeps a fitted value of 0 from giving a σ of 0. It is the square of a share of the typical level. */
    private static final double FLOOR = 1e-20;

    public final Design design;
    public final int[] sets;

    /** Whether each point follows the one before in its series. */
    public final boolean[] linked;

    /** Inputs for the parameters, in the order of {@link NoiseStep}. */
    public final List<Node> noise;

    /** The logarithm of |fit| over a typical |y|. */
    public final Node logLevel;

    public final Node sigma;
    public final Problem frozen;
    private final double typical;

    public NoiseGraphs(Design design) {
        this.design = design;
        sets = design.sets();
        linked = NoiseStep.links(design.series());
        Curve curve = design.curve;
        noise = Node.inputs(
                NoiseStep.FIRST_SET + (design.noise.has(NoiseTerm.PER_SET) ? sets[sets.length - 1] + 1 : 0));
        typical = typicalLevel(design);
        logLevel = design.noise.has(NoiseTerm.POWER)
                ? curve.value.times(1 / typical).squared().plus(FLOOR).log().times(0.5)
                : Node.ZERO;
        Node ofSet = Node.ZERO;
        for (int k = NoiseStep.FIRST_SET; k < noise.size(); k++)
            ofSet = curve.predictors
                    .get(curve.predictorNames.indexOf(Data.SET))
                    .plus(0.5 - k + NoiseStep.FIRST_SET)
                    .select(noise.get(k), ofSet);
        sigma = noise.get(NoiseStep.Q).times(logLevel).plus(ofSet).exp().times(design.sy.abs());
        frozen = Problem.unweighted(design.noise.has(NoiseTerm.AR1) ? differenced(design) : design);
    }

    private static Design differenced(Design design) {
        Curve curve = design.curve;
        int count = curve.predictors.size();
        Node rho = Node.input();
        List<Node> predictors = new ArrayList<>(List.of(rho));
        predictors.addAll(curve.predictors);
        double[][] columns = new double[1 + 2 * count][];
        columns[0] = new double[design.size()];
        Map<Node, Node> lagged = new HashMap<>();
        for (int k = 0; k < count; k++) {
            double[] column = design.predictor(k);
            predictors.add(lagged.computeIfAbsent(curve.predictors.get(k), unused -> Node.input()));
            columns[1 + k] = column;
            columns[1 + count + k] = IntStream.range(0, column.length)
                    .mapToDouble(i -> column[Math.max(0, i - 1)])
                    .toArray();
        }
        Curve whitened = new Curve(
                curve.names,
                curve.parameters,
                Collections.nCopies(predictors.size(), "(lagged)"),
                predictors,
                curve.value.minus(rho.times(curve.value.substitute(lagged))),
                curve.lower,
                curve.upper);
        return new Design(whitened, columns, design.observed.y, Uncertainties.NONE);
    }

    public StepBasis plainBasis() {
        return StepBasis.plain(design.curve, Restraint.NONE);
    }

    /** Each point's σ, up to the common factor. */
    public double[] sigma(FittedPoints points, double[] estimated) {
        Uncertainties stated = points.noise();
        double[] sigmas = new double[sets.length];
        for (int i = 0; i < sigmas.length; i++) {
            double level = points.y[i] / typical;
            double ofSet = estimated.length > NoiseStep.FIRST_SET ? estimated[NoiseStep.FIRST_SET + sets[i]] : 0;
            sigmas[i] = StrictMath.exp(estimated[NoiseStep.Q] * StrictMath.log(level * level + FLOOR) / 2 + ofSet)
                    * (stated.any() ? stated.sy(i) : 1);
        }
        return sigmas;
    }

    /** The geometric mean of |y|. Levels are measured from it, so that the common σ hardly changes with q. */
    private static double typicalLevel(Design design) {
        return StrictMath.exp(Arrays.stream(design.observed.y)
                .filter(y -> y != 0)
                .map(y -> StrictMath.log(Math.abs(y)))
                .average()
                .orElse(0));
    }
}
