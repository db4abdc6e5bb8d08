package dev.bootfit.internal.engine.run;

import java.util.function.Predicate;

/** A mapper for which rows are dear to bring back, and which can fold them where it runs them. */
public interface FoldingMapper extends Mapper {
    /**
     * Hands over in order the tallies of a range of whole chunks, each made by {@code empty}, until the sink returns false. It may
     * also give up early, and what is left is then run here.
     */
    void fold(Job job, long from, long to, Tally empty, Predicate<Tally> sink);
}
