package dev.bootfit.internal.solve.estimator;

import dev.bootfit.data.InputException;
import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.random.Distributions;
import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.engine.support.Doubles;
import dev.bootfit.internal.model.noise.NoisyPoints;
import dev.bootfit.internal.model.noise.Uncertainties;
import dev.bootfit.internal.model.noise.Winsorising;
import dev.bootfit.internal.model.problem.Block;
import dev.bootfit.internal.model.problem.Criterion;
import dev.bootfit.internal.model.problem.Design;
import dev.bootfit.internal.model.problem.FittedPoints;
import dev.bootfit.internal.model.problem.Sample;
import dev.bootfit.internal.solve.careful.ErrorRule;
import dev.bootfit.internal.solve.line.LineFinder;
import dev.bootfit.internal.solve.line.LineFrame;
import dev.bootfit.internal.solve.line.RankLine;
import dev.bootfit.result.Note;
import dev.bootfit.result.Trait;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Theil–Sen and Passing–Bablok. The residuals are the plain ones in y, and serve only to describe the fit. */
public final class RankMethod extends LineMethod {
    private static final String NEEDS_RISING = "passing-bablok needs data that rise, and these fall; use theil-sen";

    private final boolean passingBablok;

    private RankMethod(String name, LineFrame frame, boolean passingBablok) {
        super(name, frame, Criterion.weighted(frame.design, Node.ONE), false);
        this.passingBablok = passingBablok;
    }

    static Method theilSen(Design design) {
        return of("theil-sen", design, false);
    }

    static Method passingBablok(Design design) {
        return of("passing-bablok", design, true);
    }

    private static Method of(String name, Design design, boolean passingBablok) {
        LineFrame frame = LineFrame.of(design)
                .filter(found -> !found.pivoted && !design.curve.isBounded())
                .orElseThrow(
                        () -> new InputException(
                                name
                                        + " needs a straight line with a free, unbounded slope and intercept; for other models use huber"));

        return new RankMethod(name, frame, passingBablok);
    }

    @Override
    LineFinder finder(Layout layout, Block.Varying varying, double tolerance) {
        return new RankLine(frame, layout.lanes(), passingBablok);
    }

    @Override
    public Optional<ErrorRule> errorRule() {
        return Optional.of(new RankLine(frame, 1, passingBablok));
    }

    @Override
    public boolean hasCriterion() {
        return false;
    }

    @Override
    public List<Note> caveats() {
        return falls()
                ? Stream.concat(Stream.of(Note.of("needs-rising-data", NEEDS_RISING)), ignoringUncertainties().stream())
                        .toList()
                : ignoringUncertainties();
    }

    @Override
    public String whyNoLine() {
        return falls() ? NEEDS_RISING : super.whyNoLine();
    }

    private boolean falls() {
        Sample data = problem.design().observed;
        return passingBablok && Doubles.dot(Doubles.centred(data.x), Doubles.centred(data.y)) < 0;
    }

    @Override
    public boolean drawsX() {
        return super.drawsX() || (passingBablok && !noiseIsStated());
    }

    /**
     * With no stated uncertainties, the size of the noise is taken from the residuals with the far ones pulled in. Passing and Bablok assume errors in
     * both coordinates whose ratio is the slope, so half of each residual belongs to x.
     */
    @Override
    public NoisyPoints drawn(FittedPoints points, Sample sample, double[] estimated) {
        if (noiseIsStated()) return super.drawn(points, sample, estimated);
        int n = sample.size();
        double[] residuals = IntStream.range(0, n)
                .mapToDouble(i -> sample.y[i] - points.y[i])
                .toArray();
        double[] inner = Winsorising.of(residuals);
        double squares = Doubles.dot(residuals, residuals);
        double size = squares > 0 ? Math.sqrt(Doubles.dot(inner, inner) / squares) : 1;
        if (!passingBablok)
            return new NoisyPoints(points.x, points.y, new Uncertainties(null, Doubles.constant(n, size), null));
        int[] ends = Doubles.extremes(points.x);
        double slope = (points.y[ends[1]] - points.y[ends[0]]) / (points.x[ends[1]] - points.x[ends[0]]);
        if (slope == 0)
            return new NoisyPoints(
                    points.x, points.y, new Uncertainties(new double[n], Doubles.constant(n, size), null));
        double[] x = points.x.clone();
        double[] y = points.y.clone();
        Doubles.addMultiple(x, 0.5 / slope, inner);
        Doubles.addMultiple(y, 0.5, inner);
        return new NoisyPoints(
                x,
                y,
                new Uncertainties(
                        Doubles.constant(n, size / Math.sqrt(2) / Math.abs(slope)),
                        Doubles.constant(n, size / Math.sqrt(2)),
                        null));
    }

    /** The parameters of the two lines that end the rank interval, and then of the first moved up; none if the points are too few. */
    public List<double[]> extremes(Sample sample, double[] values, double level) {
        List<double[]> lines = new ArrayList<>(new RankLine(frame, 1, passingBablok)
                .extremes(sample, Distributions.twoSided(level, Double.POSITIVE_INFINITY)));
        if (lines.isEmpty() || !lines.stream().allMatch(line -> Double.isFinite(line[0] + line[1]))) return List.of();
        lines.add(new double[] {lines.get(0)[0] + 1, lines.get(0)[1]});
        return lines.stream()
                .map(line -> parameters.of(line[0], line[1], values))
                .toList();
    }

    /** Passing and Bablok give half of each residual to x. */
    @Override
    public double @Nullable [] trueX(FittedPoints points, Sample sample) {
        int[] ends = Doubles.extremes(points.x);
        double slope = (points.y[ends[1]] - points.y[ends[0]]) / (points.x[ends[1]] - points.x[ends[0]]);
        if (!passingBablok || slope == 0) return null;
        double[] x = points.x.clone();
        Doubles.addMultiple(
                x,
                0.5 / slope,
                Winsorising.of(IntStream.range(0, x.length)
                        .mapToDouble(i -> sample.y[i] - points.y[i])
                        .toArray()));
        return x;
    }

    @Override
    public Set<Trait> traits() {
        return passingBablok ? Set.of(Trait.COMPARES_METHODS) : Set.of();
    }
}
