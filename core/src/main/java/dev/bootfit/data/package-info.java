/**
 * Measurements, checked once, and the exceptions for bad input. Start at {@link dev.bootfit.data.Data}.
 *
 * <p>It may use {@code internal.engine.support}, and what that may use.
 */
@NullMarked
package dev.bootfit.data;

import org.jspecify.annotations.NullMarked;
