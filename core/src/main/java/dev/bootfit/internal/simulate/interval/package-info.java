/**
 * The simulated intervals, one to a file.
 *
 * <p>It may use {@code internal.procedure} and {@code internal.simulate.replicate}, and what they may use.
 */
@NullMarked
package dev.bootfit.internal.simulate.interval;

import org.jspecify.annotations.NullMarked;
