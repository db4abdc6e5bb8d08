/**
 * Random streams, and the tail areas of the standard distributions.
 *
 * <p>It may use {@code data} and {@code internal.engine.strip}, and what they may use.
 */
@NullMarked
package dev.bootfit.internal.engine.random;

import org.jspecify.annotations.NullMarked;
