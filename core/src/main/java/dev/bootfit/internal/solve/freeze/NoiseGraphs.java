package dev.bootfit.internal.solve.freeze;

import dev.bootfit.data.Data;
import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.model.named.ClusterError;
import dev.bootfit.internal.model.named.Drift;
import dev.bootfit.internal.model.named.NamedNoise;
import dev.bootfit.internal.model.noise.FreshPart;
import dev.bootfit.internal.model.noise.NoiseStep;
import dev.bootfit.internal.model.noise.NoiseTerm;
import dev.bootfit.internal.model.noise.Uncertainties;
import dev.bootfit.internal.model.problem.BothErrors;
import dev.bootfit.internal.model.problem.Curve;
import dev.bootfit.internal.model.problem.Design;
import dev.bootfit.internal.model.problem.FittedPoints;
import dev.bootfit.internal.model.problem.Problem;
import dev.bootfit.internal.solve.careful.Restraint;
import dev.bootfit.internal.solve.lanes.StepBasis;
import dev.bootfit.internal.solve.line.LineFrame;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;

/**
 * An estimated noise model as graphs, and the problem that is left once its parameters are held. Immutable.
 *
 * <p>With serial noise, point i of that problem is yᵢ − ρᵢ·yᵢ₋₁, where ρᵢ = φ·σᵢ/σᵢ₋₁. Those points are independent, and ρ stands in the place of x. With drift or clusters it is the {@link FreshPart} of y, and the first two predictors hold the filter. Scatter with errors in x keeps its criterion, and τ is the second predictor.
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

    /** The problem under the present parameters, but for any correlation. */
    final Problem weighted;

    /** What a step in the noise needs of each point: the {@link #logLevel}, or for scatter the stated variance across the curve. */
    final Node covariate;

    /** Both are null without drift or clusters. */
    public final @Nullable NamedNoise correlated;

    final @Nullable FreshPart filter;

    /** Of y, where x is exact. */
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
        boolean scatters = design.noise.has(NoiseTerm.SCATTER);
        Node tau = noise.get(NoiseStep.NAMED);
        if (design.stated.sx != null) {
            weighted = inBoth(design, curve, design.predictors(), tau);
            sigma = Node.ONE;
            covariate = BothErrors.variance(
                            weighted.design(),
                            curve.slope()
                                    .substitute(Map.of(
                                            curve.x(), weighted.criterion().fittedX())))
                    .minus(tau.squared());
        } else {
            sigma = scatters
                    ? design.sy.squared().plus(tau.squared()).sqrt()
                    : noise.get(NoiseStep.Q).times(logLevel).plus(ofSet).exp().times(design.sy.abs());
            weighted = Problem.weighted(design, sigma.reciprocal());
            covariate = scatters ? design.sy.squared() : logLevel;
        }
        correlated = design.noise.has(NoiseTerm.DRIFT)
                ? new Drift(
                        curve.predictorNames.contains(Data.CLUSTER) ? design.clusters() : design.series(),
                        design.observed.x)
                : design.noise.has(NoiseTerm.CLUSTER) ? new ClusterError(design.clusters()) : null;
        filter = correlated == null
                ? null
                : new FreshPart(correlated.correlation(new double[2]).innovations().order);
        if (design.stated.sx != null) frozen = scatterHeld(design);
        else if (filter != null) frozen = Problem.unweighted(filtered(design, filter));
        else frozen = Problem.unweighted(design.noise.has(NoiseTerm.AR1) ? differenced(design) : design);
    }

    private static Problem inBoth(Design design, Curve curve, double[][] columns, Node tau) {
        Design scattered =
                new Design(curve, columns, design.observed.y, design.stated, design.noise.withoutTerms(), tau);
        return new Problem(
                scattered, LineFrame.isStraight(design) ? BothErrors.line(scattered) : BothErrors.curve(scattered));
    }

    private static Problem scatterHeld(Design design) {
        Node tau = Node.input();
        return inBoth(
                design, holding(design.curve, 1, List.of(tau), design.curve.value), columnsHolding(design, 1, 1), tau);
    }

    private static Design filtered(Design design, FreshPart part) {
        List<Node> steps = Node.inputs(2);
        Node fresh = Node.call(part, List.of(design.curve.value, steps.get(0), steps.get(1)));
        return new Design(
                holding(design.curve, 0, steps, fresh),
                columnsHolding(design, 0, 2),
                design.observed.y,
                Uncertainties.NONE);
    }

    /** A curve with further predictors at a place among its own, which hold what each data set's noise came to. */
    private static Curve holding(Curve curve, int place, List<Node> held, Node value) {
        List<Node> predictors = new ArrayList<>(curve.predictors);
        predictors.addAll(place, held);
        return new Curve(
                curve.names,
                curve.parameters,
                Collections.nCopies(predictors.size(), "(held)"),
                predictors,
                value,
                curve.lower,
                curve.upper);
    }

    private static double[][] columnsHolding(Design design, int place, int count) {
        List<double[]> columns = new ArrayList<>(List.of(design.predictors()));
        columns.addAll(place, Collections.nCopies(count, new double[design.size()]));
        return columns.toArray(new double[0][]);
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

    /** Each point's σ in y, up to any common factor. */
    public double[] sigma(FittedPoints points, double[] estimated) {
        Uncertainties stated = points.noise();
        double[] sigmas = new double[sets.length];
        for (int i = 0; i < sigmas.length; i++) {
            if (design.noise.has(NoiseTerm.SCATTER)) {
                sigmas[i] = FastMath.hypot(stated.sy(i), estimated[NoiseStep.NAMED]);
                continue;
            }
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
