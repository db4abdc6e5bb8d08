package dev.bootfit.internal.simulate.replicate;

import dev.bootfit.internal.limits.check.Assessment;
import dev.bootfit.internal.limits.check.Examiner;
import dev.bootfit.internal.simulate.scheme.Scheme;
import dev.bootfit.internal.solve.refit.Centre;
import dev.bootfit.internal.solve.refit.SolvedProblem;
import java.util.Optional;
import java.util.stream.IntStream;

/** The cluster-robust errors by which the wild cluster bootstrap is studentized. It serves one thread. */
public final class ClusterErrors {
    private final Examiner examiner;
    private final int[] clusters;

    private ClusterErrors(SolvedProblem fitted, int[] clusters) {
        examiner = new Examiner(fitted);
        this.clusters = clusters;
    }

    /** The cluster of each point; empty for any other scheme. */
    public static Optional<int[]> clusters(SolvedProblem fitted, Scheme scheme) {
        return scheme.isWild() && !scheme.clusters().isEmpty() && fitted.method.hasCriterion()
                ? Optional.of(scheme.units(fitted.design().measured()).ofRows())
                : Optional.empty();
    }

    static Optional<ClusterErrors> of(SolvedProblem fitted, Scheme scheme) {
        return clusters(fitted, scheme).map(clusters -> new ClusterErrors(fitted, clusters));
    }

    double[] at(Centre centre) {
        Assessment assessment = examiner.assess(centre);
        return IntStream.range(0, centre.estimates.length)
                .mapToDouble(q -> assessment.sandwich(q, clusters).error())
                .toArray();
    }
}
