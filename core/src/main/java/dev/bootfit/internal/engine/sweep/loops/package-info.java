/**
 * Runs a plan as plain loops.
 *
 * <p>It may use {@code internal.engine.random} and {@code internal.engine.sweep.plan}, and what they may use.
 */
@NullMarked
package dev.bootfit.internal.engine.sweep.loops;

import org.jspecify.annotations.NullMarked;
