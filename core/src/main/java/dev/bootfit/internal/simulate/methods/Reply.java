package dev.bootfit.internal.simulate.methods;

import dev.bootfit.resample.IntervalKind;
import dev.bootfit.result.Limits;
import java.util.Map;

/** What the user's own method gave for one quantity. A figure that it did not give is NaN. */
public record Reply(double estimate, double error, Map<IntervalKind, Limits> limits, double pValue) {}
