/**
 * Newton's method in lanes, for fits that estimate their noise with the curve.
 *
 * <p>It may use {@code internal.solve.freeze}, and what that may use.
 */
@NullMarked
package dev.bootfit.internal.solve.newton;

import org.jspecify.annotations.NullMarked;
