package dev.bootfit.internal.simulate.scoring;

import dev.bootfit.data.InputException;
import dev.bootfit.internal.engine.support.Backing;
import dev.bootfit.internal.simulate.interval.IntervalRule;
import dev.bootfit.internal.simulate.scheme.Scheme;
import dev.bootfit.internal.simulate.scheme.SchemeKind;
import dev.bootfit.resample.IntervalKind;
import java.util.List;

/** The bootstrap within a repetition. */
public record Nesting(Scheme scheme, int replicates) {
    public Nesting {
        if (replicates < 2 || replicates > 10_000_000)
            throw new InputException("the inner replicates must number from 2 to 1e7; got " + replicates);
    }

    /** With the clusters of the rows, if the scheme takes them. The usual scheme then draws whole clusters. */
    public Nesting withClusters(List<?> labels) {
        boolean takesThem = scheme.ofRows().kind().options().contains(SchemeKind.Option.CLUSTERS)
                || scheme.noise().isClustered();
        return takesThem && !labels.isEmpty() ? new Nesting(scheme.withClusters(labels), replicates) : this;
    }

    /** Refuses intervals that its replicates cannot give. */
    public void check(List<IntervalKind> kinds) {
        if (scheme.isJackknife() && kinds.stream().anyMatch(kind -> kind.isSimulated() && kind != IntervalKind.NORMAL))
            throw new InputException("the jackknife gives normal limits only; for the others use cases");
    }

    IntervalRule usualRule() {
        return Backing.of(IntervalKind.named(scheme.kind().usualInterval()), IntervalRule.class);
    }
}
