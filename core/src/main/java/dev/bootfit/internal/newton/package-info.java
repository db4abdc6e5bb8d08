/**
 * Newton's method in lanes, for fits that estimate their noise with the curve.
 *
 * <p>It may use {@code internal.freeze}, and what that may use.
 */
@NullMarked
package dev.bootfit.internal.newton;

import org.jspecify.annotations.NullMarked;
