package dev.bootfit.study;

import dev.bootfit.data.InputException;
import dev.bootfit.internal.simulate.methods.Reply;
import dev.bootfit.resample.IntervalKind;
import dev.bootfit.result.Limits;
import java.util.LinkedHashMap;
import java.util.Map;

/** What your own {@linkplain StudyMethod#of method} gives for one quantity. Immutable: each method returns a changed copy. */
public final class Answer {
    final Reply reply;

    private Answer(Reply reply) {
        this.reply = reply;
    }

    /** An estimate alone. One that is not finite makes the repetition a failure. */
    public static Answer of(double estimate) {
        return new Answer(new Reply(estimate, Double.NaN, Map.of(), Double.NaN));
    }

    /** With its standard error. */
    public Answer withError(double standardError) {
        return new Answer(new Reply(reply.estimate(), standardError, reply.limits(), reply.pValue()));
    }

    /** With your own limits, which are measured as the interval {@code own}. */
    public Answer withLimits(double lower, double upper) {
        return withLimits(IntervalKind.OWN, lower, upper);
    }

    /** With limits that are measured under the name of this kind. They are NaN where they are withheld. */
    public Answer withLimits(IntervalKind kind, double lower, double upper) {
        if (lower > upper)
            throw new InputException("the lower limit, " + lower + ", lies above the upper one, " + upper);
        Map<IntervalKind, Limits> more = new LinkedHashMap<>(reply.limits());
        more.put(kind, new Limits(lower, upper));
        return new Answer(new Reply(reply.estimate(), reply.error(), more, reply.pValue()));
    }

    /** With the P-value of a test. The measure {@code rejects} is how often that is at most 1 − level. */
    public Answer withPValue(double p) {
        return new Answer(new Reply(reply.estimate(), reply.error(), reply.limits(), p));
    }

    /** The estimate and its error. */
    @Override
    public String toString() {
        return reply.estimate() + (Double.isNaN(reply.error()) ? "" : " ± " + reply.error());
    }
}
