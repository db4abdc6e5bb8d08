/**
 * The uncertainty of calculated quantities. Start at {@link dev.bootfit.propagate.Propagation}.
 *
 * <p>It may use {@code resample} and {@code internal.simulate.generate}, and what they may use.
 */
@NullMarked
package dev.bootfit.propagate;

import org.jspecify.annotations.NullMarked;
