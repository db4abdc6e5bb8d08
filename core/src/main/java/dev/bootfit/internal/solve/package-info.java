/**
 * The careful solver, for one data set at a time.
 *
 * <p>It may use {@code internal.summary} and {@code internal.problem}, and what they may use.
 */
@NullMarked
package dev.bootfit.internal.solve;

import org.jspecify.annotations.NullMarked;
