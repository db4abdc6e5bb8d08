package dev.bootfit.internal.simulate.scheme;

import dev.bootfit.data.InputException;
import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.model.noise.NoiseShape;
import dev.bootfit.internal.model.noise.NoiseTerm;
import dev.bootfit.internal.model.problem.Cures;
import dev.bootfit.internal.model.problem.Design;
import dev.bootfit.internal.simulate.draw.CaseDraw;
import dev.bootfit.internal.simulate.draw.Draw;
import dev.bootfit.internal.simulate.draw.JackknifePicker;
import dev.bootfit.internal.simulate.draw.OutsideDraw;
import dev.bootfit.internal.simulate.draw.Picker;
import dev.bootfit.internal.simulate.draw.SamplingUnits;
import dev.bootfit.internal.simulate.draw.WildWeights;
import dev.bootfit.internal.solve.refit.SolvedProblem;
import dev.bootfit.result.Note;
import java.util.List;
import java.util.Optional;

/**
 * A way of making replicates.
 *
 * @param clusters a label for each row, or none
 * @param strata likewise
 * @param blockLength 0 for the default
 * @param inner the replicates within each replicate of a double bootstrap
 */
public record Scheme(SchemeKind kind, NoiseShape noise, List<?> clusters, List<?> strata, int blockLength, int inner) {

    /** Parametric, until it is given labels or meets a statistic. It is known by its own instance of that kind. */
    public static final Scheme USUAL =
            new Scheme(new ParametricScheme(), NoiseShape.NORMAL, List.of(), List.of(), 0, 1000);

    public Scheme {
        if (!noise.name().equals("normal")) Schemes.needOption(kind, SchemeKind.Option.NOISE, "a kind of noise is");
        if (blockLength > 0) Schemes.needOption(kind, SchemeKind.Option.BLOCK_LENGTH, "a block length is");
        // Whether parametric replicates can use them is known only with the fit.
        if (!clusters.isEmpty() && !(kind instanceof ParametricScheme))
            Schemes.needOption(kind, SchemeKind.Option.CLUSTERS, "clusters are");
        if (!strata.isEmpty()) Schemes.needOption(kind, SchemeKind.Option.STRATA, "strata are");
    }

    public String name() {
        return kind.name();
    }

    public static Scheme named(String name) {
        return new Scheme(Schemes.named(name), NoiseShape.NORMAL, List.of(), List.of(), 0, 1000);
    }

    public boolean isJackknife() {
        return kind instanceof JackknifeScheme;
    }

    public boolean hasBlocks() {
        return kind instanceof BlockScheme;
    }

    /** Whether the length of its blocks is still to be chosen from the data. */
    public boolean needsSeries() {
        return kind instanceof BlockScheme blocks && blocks.varied() && blockLength == 0;
    }

    /** For data that only whole rows can stand for. */
    public Scheme ofRows() {
        return new Scheme(kindOr("cases"), noise, clusters, strata, blockLength, inner);
    }

    private SchemeKind kindOr(String ifUsual) {
        return kind.equals(USUAL.kind) ? Schemes.named(ifUsual) : kind;
    }

    public Scheme withNoise(NoiseShape shape) {
        return new Scheme(kindOr("parametric"), shape, clusters, strata, blockLength, inner);
    }

    public Scheme withClusters(List<?> labels) {
        return new Scheme(
                labels.isEmpty() ? kind : kindOr("cases"), noise, List.copyOf(labels), strata, blockLength, inner);
    }

    public Scheme withStrata(List<?> labels) {
        return new Scheme(
                labels.isEmpty() ? kind : kindOr("cases"), noise, clusters, List.copyOf(labels), blockLength, inner);
    }

    public Scheme withWeights(WildWeights weights) {
        if (!isWild())
            throw new InputException(Note.of(
                    "bad-input",
                    "wild weights are for the wild scheme; add ",
                    new Note.Term("resample", "wild", "that scheme")));
        return new Scheme(new WildScheme(weights), noise, clusters, strata, blockLength, inner);
    }

    public boolean isWild() {
        return kind instanceof WildScheme;
    }

    /** Those of the wild scheme, unless they are plain signs. */
    public Optional<WildWeights> unusualWeights() {
        return kind instanceof WildScheme wild && wild.weights() != WildWeights.RADEMACHER
                ? Optional.of(wild.weights())
                : Optional.empty();
    }

    public Scheme withInner(int replicates) {
        return new Scheme(kind, noise, clusters, strata, blockLength, replicates);
    }

    /** Whether it takes each row by itself, and could take them in clusters. */
    public boolean drawsSingleRows() {
        return clusters.isEmpty() && (kind instanceof CaseScheme || isJackknife());
    }

    public Scheme withBlockLength(int length) {
        return new Scheme(kind, noise, clusters, strata, length, inner);
    }

    /** The jackknife of the same units. */
    public Scheme jackknife() {
        return new Scheme(new JackknifeScheme(), NoiseShape.NORMAL, clusters, List.of(), 0, inner);
    }

    public int jackknifeReplicates(int rows) {
        return JackknifePicker.replicates(units(rows));
    }

    public SamplingUnits units(int rows) {
        return new SamplingUnits(rows, clusters, strata);
    }

    /** The default is ⌈∛n⌉, the order that suits a variance (Hall, Horowitz and Jing 1995). */
    public int blockLength(int rows) {
        if (blockLength >= rows)
            throw new InputException("a block of " + blockLength + " needs more than the " + rows
                    + " rows that there are; choose a shorter one");
        return blockLength > 0 ? blockLength : (int) Math.ceil(StrictMath.cbrt(rows) - 1e-9);
    }

    /** Whether it draws whole rows of this fit. */
    public boolean drawsRows(SolvedProblem fitted) {
        return kind.drawsRows(fitted);
    }

    public Draw draw(SolvedProblem fitted, Layout layout) {
        Draw draw = kind.draw(this, fitted, layout);
        Design design = fitted.design();
        return design.measured() == design.size() || kind instanceof ParametricScheme
                ? draw
                : new OutsideDraw(fitted, draw, !isJackknife());
    }

    public Picker picker(int rows) {
        return kind.picker(this, rows);
    }

    Draw rowDraw(SolvedProblem fitted, Layout layout) {
        if (!clusters.isEmpty() && fitted.curve().predictorNames.contains(Design.WHITENED))
            throw new InputException(
                    "a covariance matrix already says how the rows are correlated; drop it, or the clusters");
        if (fitted.design().noise.has(NoiseTerm.AR1))
            throw new InputException(
                    "ar1 needs the rows in their order, which " + name() + " breaks; use parametric or residuals");
        if (fitted.design().noise.has(NoiseTerm.DRIFT))
            throw new InputException(
                    "drift needs the rows in their places, which " + name() + " breaks; use parametric or residuals");
        if (fitted.design().noise.has(NoiseTerm.CLUSTER) && clusters.isEmpty())
            throw new InputException(Note.of(
                    "bad-input",
                    name()
                            + " would part the rows that share an error; use parametric or residuals, or draw them together with ",
                    Cures.CLUSTERS));
        return new CaseDraw(layout, picker(fitted.design().measured()));
    }

    /** Refuses a fit whose noise is not described by its residuals in y. */
    void needResiduals(SolvedProblem fitted) {
        if (fitted.method.adjustsX()) {
            throw new InputException(name() + " resamples errors in y alone, but " + fitted.method.name
                    + " has errors in x too; use parametric or cases");
        }
        if (fitted.method.likelihood().isDiscrete())
            throw new InputException("resampled residuals are not counts; use parametric or cases");
        if (fitted.dof == 0)
            throw new InputException(
                    "the curve passes through every point, so there are no residuals to resample; use parametric");
    }

    public static List<String> names() {
        return Schemes.names();
    }
}
