/**
 * Repeated measurements and tests of their distribution. Start at {@link dev.bootfit.measure.Readings}.
 *
 * <p>It may use {@code resample}, and what that may use.
 */
@NullMarked
package dev.bootfit.measure;

import org.jspecify.annotations.NullMarked;
