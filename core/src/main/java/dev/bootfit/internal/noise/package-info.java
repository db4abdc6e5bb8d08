/**
 * What is assumed of the noise.
 *
 * <p>It may use {@code internal.graph}, and what that may use.
 */
@NullMarked
package dev.bootfit.internal.noise;

import org.jspecify.annotations.NullMarked;
