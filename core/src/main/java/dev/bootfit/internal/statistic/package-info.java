/**
 * Statistics of a table as a subject of resampling.
 *
 * <p>It may use {@code internal.total} and {@code internal.replicate}, and what they may use.
 */
@NullMarked
package dev.bootfit.internal.statistic;

import org.jspecify.annotations.NullMarked;
