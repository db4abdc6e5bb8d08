/**
 * Runs a plan as generated Vector API code.
 *
 * <p>It may use {@code internal.random} and {@code internal.sweep.plan}, and what they may use.
 */
@NullMarked
package dev.bootfit.internal.sweep.vector;

import org.jspecify.annotations.NullMarked;
