/**
 * The careful solver, for one data set at a time.
 *
 * <p>It may use {@code internal.engine.summary} and {@code internal.model.problem}, and what they may use.
 */
@NullMarked
package dev.bootfit.internal.solve.careful;

import org.jspecify.annotations.NullMarked;
