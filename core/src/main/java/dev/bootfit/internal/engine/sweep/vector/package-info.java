/**
 * Runs a plan as generated Vector API code.
 *
 * <p>It may use {@code internal.engine.random} and {@code internal.engine.sweep.plan}, and what they may use.
 */
@NullMarked
package dev.bootfit.internal.engine.sweep.vector;

import org.jspecify.annotations.NullMarked;
