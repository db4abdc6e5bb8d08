package dev.bootfit.internal.model.problem;

import dev.bootfit.data.Data;
import dev.bootfit.data.InputException;
import dev.bootfit.internal.model.noise.NoiseTerm;
import dev.bootfit.result.Note;
import java.util.Arrays;

/** What an estimated noise model asks of a design. Each refusal names its cure. */
public final class NoiseRequirements {
    private NoiseRequirements() {}

    public static void check(Design design) {
        if (design.noise.terms().stream().filter(NoiseTerm::correlates).count() > 1)
            throw new InputException("ar1, drift and cluster each say how the rows are correlated; keep one of them");
        if (design.noise.has(NoiseTerm.SCATTER)) checkScatter(design);
        else checkRelative(design);
        if (design.noise.has(NoiseTerm.CLUSTER)) checkClusters(design);
    }

    private static void checkScatter(Design design) {
        if (design.noise.terms().size() > 1)
            throw new InputException(
                    "scatter keeps the size of the stated uncertainties, and the other noise models estimate it; keep scatter alone, or drop it");
        if (!design.stated.any())
            throw new InputException(
                    "scatter is what lies beyond the stated uncertainties, and there are none; give sy, or drop the noise model");

        if (design.stated.sx != null && design.noise.usesFit())
            throw new InputException(
                    "with errors in x, scatter needs uncertainties that do not follow the fit; write y in place of fit");
        if (design.size() <= design.curve.size()) throw tooFew(design);
    }

    private static void checkRelative(Design design) {

        int[] sizes = new int[Arrays.stream(design.sets()).max().orElse(0) + 1];
        for (int set : design.sets()) sizes[set]++;
        if (design.noise.has(NoiseTerm.PER_SET)
                && (sizes.length < 2 || Arrays.stream(sizes).anyMatch(size -> size < 3)))
            throw new InputException(
                    "per-set needs a joint model of two or more sets or responses, each of at least three points");
        if (design.noise.has(NoiseTerm.POWER) && !design.curve.value.dependsOn(design.curve.predictors))
            throw new InputException("power needs a curve that varies, and this one is constant; drop it");
        if (design.size() < design.curve.size() + design.noise.terms().size() + 2) throw tooFew(design);
    }

    private static InputException tooFew(Design design) {
        return new InputException(
                design.size()
                        + " points are too few to estimate the noise as well as the curve; add points, or drop the noise model");
    }

    private static void checkClusters(Design design) {
        long count = Arrays.stream(design.clusters()).distinct().count();
        boolean labelled = design.curve.predictorNames.contains(Data.CLUSTER);
        if (count == design.size())
            throw new InputException(Note.of(
                    "bad-input",
                    labelled ? "every cluster has one row" : "no two rows have the same x",
                    ", so they can share no error; name the rows that belong together with ",
                    Cures.CLUSTERS));
        if (count <= (labelled ? 1 : design.curve.size()))
            throw new InputException("the curve can pass through the mean of "
                    + (count == 1 ? "the one cluster" : "each of the " + count + " clusters")
                    + ", so their shared error cannot be seen; add clusters, or drop the noise model");
    }
}
