package dev.bootfit.internal.replicate;

import dev.bootfit.internal.check.Assessment;
import dev.bootfit.internal.check.Examiner;
import dev.bootfit.internal.refit.Centre;
import dev.bootfit.internal.refit.SolvedProblem;
import dev.bootfit.internal.scheme.Scheme;
import java.util.Optional;
import java.util.stream.IntStream;

/** The cluster-robust errors by which the wild cluster bootstrap is studentized. It serves one thread. */
final class ClusterErrors {
    private final Examiner examiner;
    private final int[] clusters;

    private ClusterErrors(SolvedProblem fitted, Scheme scheme) {
        examiner = new Examiner(fitted);
        clusters = scheme.units(fitted.design().measured()).ofRows();
    }

    /** Empty for any other scheme. */
    static Optional<ClusterErrors> of(SolvedProblem fitted, Scheme scheme) {
        return scheme.name().equals("wild") && !scheme.clusters().isEmpty() && fitted.method.hasCriterion()
                ? Optional.of(new ClusterErrors(fitted, scheme))
                : Optional.empty();
    }

    double[] at(Centre centre) {
        Assessment assessment = examiner.assess(centre);
        return IntStream.range(0, centre.estimates.length)
                .mapToDouble(q -> assessment.sandwich(q, clusters).error())
                .toArray();
    }
}
