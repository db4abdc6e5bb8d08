/**
 * What is assumed of the noise, and the kinds that it might be of.
 *
 * <p>It may use {@code internal.engine.graph} and {@code internal.engine.random}, and what they may use.
 */
@NullMarked
package dev.bootfit.internal.model.noise;

import org.jspecify.annotations.NullMarked;
