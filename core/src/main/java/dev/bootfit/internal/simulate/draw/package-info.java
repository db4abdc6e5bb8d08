/**
 * Makes blocks of simulated and resampled data sets.
 *
 * <p>It may use {@code internal.limits.check}, and what that may use.
 */
@NullMarked
package dev.bootfit.internal.simulate.draw;

import org.jspecify.annotations.NullMarked;
