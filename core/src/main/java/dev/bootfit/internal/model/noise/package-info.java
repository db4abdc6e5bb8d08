/**
 * What is assumed of the noise.
 *
 * <p>It may use {@code data} and {@code internal.engine.graph}, and what they may use.
 */
@NullMarked
package dev.bootfit.internal.model.noise;

import org.jspecify.annotations.NullMarked;
