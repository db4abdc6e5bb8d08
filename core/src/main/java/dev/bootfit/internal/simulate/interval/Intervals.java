package dev.bootfit.internal.simulate.interval;

import dev.bootfit.internal.engine.summary.Ranks;
import dev.bootfit.internal.simulate.replicate.Evidence;
import dev.bootfit.internal.simulate.replicate.Task;
import dev.bootfit.result.Limits;
import dev.bootfit.result.Note;
import java.util.List;
import java.util.function.DoubleSupplier;

/** What holds for every rule: the cases in which replicates cannot give it limits. */
public final class Intervals {
    static final Note BLIND = Note.of(
            "rests-on-one",
            "withheld: it rests on one point or cluster, whose noise its residuals cannot show; use another scheme");

    private Intervals() {}

    public static Limits of(IntervalRule rule, Tails tails, Evidence evidence, int quantity, DoubleSupplier error) {
        if (evidence.scheme.isJackknife()) return new JackknifeInterval().limits(tails, evidence, quantity, error);
        if (evidence.isBlind(quantity)) return Limits.withheld(BLIND);
        Ranks values = evidence.ranks(Task.VALUES, quantity);
        if (tails.withErrors() && areAllAlike(values)) {
            return new Limits(
                    values.at(0),
                    values.at(0),
                    0,
                    0,
                    List.of(
                            Note.of(
                                    "nothing-varies",
                                    "nothing varies: every replicate is the same, so these limits say nothing of the uncertainty")));
        }
        return rule.limits(tails, evidence, quantity, error);
    }

    private static boolean areAllAlike(Ranks values) {
        return values.size() > 0 && values.missing() == 0 && values.at(0) == values.at(values.size() - 1);
    }
}
