/**
 * Statistics of a table as a subject of resampling.
 *
 * <p>It may use {@code internal.simulate.interval}, and what that may use.
 */
@NullMarked
package dev.bootfit.internal.simulate.statistic;

import org.jspecify.annotations.NullMarked;
