/**
 * Runs a plan as plain loops.
 *
 * <p>It may use {@code internal.random} and {@code internal.sweep.plan}, and what they may use.
 */
@NullMarked
package dev.bootfit.internal.sweep.loops;

import org.jspecify.annotations.NullMarked;
