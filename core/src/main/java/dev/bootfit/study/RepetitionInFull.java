package dev.bootfit.study;

import dev.bootfit.fit.Interval;
import dev.bootfit.resample.IntervalKind;
import java.util.Map;

/**
 * One estimate in one repetition, with its limits.
 *
 * @param status {@code converged}, or why there is no estimate, such as {@code singular}, {@code not-converged}, {@code refused} or {@code threw}
 * @param limits those of each kind that the method gives; NaN where there are none
 * @param pValue that of the method's own test; NaN if it has none
 */
public record RepetitionInFull(
        Repetition repetition, String status, Map<IntervalKind, Interval> limits, double pValue) {}
