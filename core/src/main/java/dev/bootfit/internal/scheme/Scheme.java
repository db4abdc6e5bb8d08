package dev.bootfit.internal.scheme;

import dev.bootfit.data.InputException;
import dev.bootfit.internal.draw.BlockPicker;
import dev.bootfit.internal.draw.CaseDraw;
import dev.bootfit.internal.draw.CasePicker;
import dev.bootfit.internal.draw.Draw;
import dev.bootfit.internal.draw.JackknifePicker;
import dev.bootfit.internal.draw.ParametricDraw;
import dev.bootfit.internal.draw.Picker;
import dev.bootfit.internal.draw.ResidualDraw;
import dev.bootfit.internal.draw.SamplingUnits;
import dev.bootfit.internal.draw.WildDraw;
import dev.bootfit.internal.noise.NoiseShape;
import dev.bootfit.internal.refit.SolvedProblem;
import dev.bootfit.internal.rows.Layout;
import dev.bootfit.internal.support.Spelling;
import java.util.List;

/**
 * A way of making replicates.
 *
 * @param clusters a label for each row, or none
 * @param strata likewise
 * @param blockLength 0 for the default
 * @param inner the replicates within each replicate of a double bootstrap
 */
public record Scheme(String name, NoiseShape noise, List<?> clusters, List<?> strata, int blockLength, int inner) {
    public static final List<String> NAMES =
            List.of("parametric", "cases", "residuals", "raw-residuals", "wild", "block", "jackknife");

    public Scheme {
        if (!NAMES.contains(name))
            throw new InputException("there is no resampling scheme '" + name + "'; " + Spelling.hint(name, NAMES));
        if (!noise.name().equals("normal") && !name.equals("parametric"))
            throw new InputException("a kind of noise is for the parametric scheme, not for " + name);
        if (blockLength > 0 && !name.equals("block"))
            throw new InputException("a block length is for the block scheme, not for " + name);
        if (!clusters.isEmpty() && !name.equals("cases") && !name.equals("jackknife"))
            throw new InputException("clusters are for the cases and jackknife schemes, not for " + name);
        if (!strata.isEmpty() && !name.equals("cases"))
            throw new InputException("strata are for the cases scheme, not for " + name);
    }

    public static Scheme named(String name) {
        return new Scheme(name, NoiseShape.NORMAL, List.of(), List.of(), 0, 1000);
    }

    public boolean isJackknife() {
        return name.equals("jackknife");
    }

    /** The jackknife of the same units. */
    public Scheme jackknife() {
        return new Scheme("jackknife", NoiseShape.NORMAL, clusters, List.of(), 0, inner);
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

    /** Whether it draws whole rows of this fit. Blocks are of residuals, unless x has errors too. */
    public boolean drawsRows(SolvedProblem fitted) {
        return name.equals("cases") || isJackknife() || (name.equals("block") && fitted.method.adjustsX());
    }

    public Draw draw(SolvedProblem fitted, Layout layout) {
        if (name.equals("parametric"))
            return new ParametricDraw(
                    fitted,
                    layout,
                    fitted.method.drawsCounts() && noise.equals(NoiseShape.NORMAL) ? NoiseShape.POISSON : noise);
        if (fitted.design().isExtended())
            throw new InputException(
                    "constraints and correlated errors are drawn anew only by the parametric scheme; use that");
        if (drawsRows(fitted)) return new CaseDraw(layout, picker(layout.points()));
        if (fitted.method.adjustsX()) {
            throw new InputException(name + " resamples errors in y alone, but " + fitted.method.name
                    + " has errors in x too; use parametric or cases");
        }
        if (fitted.method.drawsCounts())
            throw new InputException("resampled residuals are not counts; use parametric or cases");
        if (fitted.dof == 0)
            throw new InputException(
                    "the curve passes through every point, so there are no residuals to resample; use parametric");
        if (name.equals("wild")) return new WildDraw(fitted, layout);
        return new ResidualDraw(
                fitted, layout, !name.equals("raw-residuals"), name.equals("block") ? blockLength(layout.points()) : 1);
    }

    public Picker picker(int rows) {
        return switch (name) {
            case "cases" -> new CasePicker(units(rows));
            case "block" -> new BlockPicker(rows, blockLength(rows));
            case "jackknife" -> new JackknifePicker(units(rows));
            default ->
                throw new InputException(name + " needs a fitted model; for a statistic use cases, block or jackknife");
        };
    }
}
