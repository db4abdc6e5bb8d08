/**
 * Measurements, checked once, and the exceptions for bad input. Start at {@link dev.bootfit.data.Data}.
 *
 * <p>It may use {@code result} and {@code internal.engine.support}, and what they may use.
 */
@NullMarked
package dev.bootfit.data;

import org.jspecify.annotations.NullMarked;
