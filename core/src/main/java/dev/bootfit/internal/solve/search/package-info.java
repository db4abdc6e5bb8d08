/**
 * Starts, rival minima and equivalent solutions.
 *
 * <p>It may use {@code internal.model.curves}, {@code internal.solve.lanes}, and what that may use.
 */
@NullMarked
package dev.bootfit.internal.solve.search;

import org.jspecify.annotations.NullMarked;
