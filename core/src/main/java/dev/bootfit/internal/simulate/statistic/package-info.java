/**
 * Statistics of a table as a subject of resampling.
 *
 * <p>It may use {@code internal.solve.total} and {@code internal.simulate.replicate}, and what they may use.
 */
@NullMarked
package dev.bootfit.internal.simulate.statistic;

import org.jspecify.annotations.NullMarked;
