package dev.bootfit.internal.simulate.draw;

import dev.bootfit.data.InputException;
import dev.bootfit.internal.model.problem.Sample;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** What case resampling draws, and from where: rows or whole clusters of them, each within its stratum. Immutable. */
public final class SamplingUnits {
    /** The unit of each row. */
    final int[] ofRow;

    /** The stratum of each unit, and its first row. */
    final int[] stratum;

    final int[] firstRow;
    public final int strata;

    /** An empty list of labels means no clusters, or no strata. */
    public SamplingUnits(int rows, List<?> clusterLabels, List<?> strataLabels) {
        int[] strataOfRows = strataLabels.isEmpty() ? new int[rows] : number("strata", strataLabels, rows);
        ofRow = clusterLabels.isEmpty() ? IntStream.range(0, rows).toArray() : number("clusters", clusterLabels, rows);
        stratum = new int[Arrays.stream(ofRow).max().orElse(0) + 1];
        firstRow = new int[stratum.length];
        for (int i = rows - 1; i >= 0; i--) {
            stratum[ofRow[i]] = strataOfRows[i];
            firstRow[ofRow[i]] = i;
        }
        for (int i = 0; i < rows; i++) {
            if (stratum[ofRow[i]] != strataOfRows[i])
                throw new InputException("the cluster '" + clusterLabels.get(i)
                        + "' lies in two strata; give each cluster its own label");
        }
        strata = Arrays.stream(stratum).max().orElse(0) + 1;
    }

    private static int[] number(String what, List<?> labels, int rows) {
        if (labels.size() != rows)
            throw new InputException("there are " + labels.size() + " labels for " + what + ", but " + rows + " rows");
        Map<Object, Integer> numbers = new HashMap<>();
        return labels.stream()
                .mapToInt(label -> numbers.computeIfAbsent(label, unused -> numbers.size()))
                .toArray();
    }

    /** The unit of each row. */
    public int[] ofRows() {
        return ofRow.clone();
    }

    /** The first row of each unit. */
    public int[] firstRows() {
        return firstRow.clone();
    }

    public int size() {
        return stratum.length;
    }

    /** Whether every row is a unit, and all are in one stratum. */
    boolean isPlain() {
        return strata == 1 && size() == ofRow.length;
    }

    /** The strata that hold a single unit, which resampling cannot vary. */
    public long singletons() {
        int[] sizes = new int[strata];
        for (int s : stratum) sizes[s]++;
        return Arrays.stream(sizes).filter(size -> size == 1).count();
    }

    /** Adds up influence values by unit. */
    public double[] gather(double[] byRow) {
        if (size() == ofRow.length) return byRow;
        double[] sums = new double[size()];
        for (int i = 0; i < ofRow.length; i++) sums[ofRow[i]] += byRow[i];
        return sums;
    }

    /** The sums of the squares and cubes of the units' influence values, each less the mean of its stratum. */
    public double[] powerSums(double[] influence, Sample sample) {
        double[] totals = new double[strata];
        double[] counts = new double[strata];
        for (int u = 0; u < size(); u++) {
            double count = sample.count(firstRow[u]);
            if (count == 0) continue;
            totals[stratum[u]] += count * influence[u];
            counts[stratum[u]] += count;
        }
        double[] sums = new double[2];
        for (int u = 0; u < size(); u++) {
            double count = sample.count(firstRow[u]);
            double d = count == 0 ? 0 : influence[u] - totals[stratum[u]] / counts[stratum[u]];
            sums[0] += count * d * d;
            sums[1] += count * d * d * d;
        }
        return sums;
    }
}
