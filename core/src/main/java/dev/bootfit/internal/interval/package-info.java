/**
 * The simulated intervals, one to a file.
 *
 * <p>It may use {@code fit} and {@code internal.replicate}, and what they may use.
 */
@NullMarked
package dev.bootfit.internal.interval;

import org.jspecify.annotations.NullMarked;
