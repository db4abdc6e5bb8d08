package dev.bootfit.internal.engine.support;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The arrays behind a data set, which a fit shares so that a large one is not held twice. They are never written. */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
public record DataColumns(
        List<double[]> predictors,
        double[] y,
        double @Nullable [] sx,
        double @Nullable [] sy,
        double @Nullable [] rho) {}
