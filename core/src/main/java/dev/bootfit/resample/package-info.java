/**
 * Simulation and the bootstrap, and the limits that they give. Start at {@link dev.bootfit.resample.Resampling}.
 *
 * <p>It may use {@code internal.simulate.groups}, {@code internal.simulate.statistic} and {@code internal.simulate.interval}, and what they may use.
 */
@NullMarked
package dev.bootfit.resample;

import org.jspecify.annotations.NullMarked;
