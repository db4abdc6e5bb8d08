/**
 * The careful solver, for one data set at a time.
 *
 * <p>It may use {@code internal.problem}, and what that may use.
 */
@NullMarked
package dev.bootfit.internal.solve;

import org.jspecify.annotations.NullMarked;
