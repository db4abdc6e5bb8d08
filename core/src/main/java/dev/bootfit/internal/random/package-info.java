/**
 * Random streams, and the tail areas of the standard distributions.
 *
 * <p>It may use {@code data} and {@code internal.rows}, and what they may use.
 */
@NullMarked
package dev.bootfit.internal.random;

import org.jspecify.annotations.NullMarked;
