/**
 * Weighs kinds of noise by the residuals of a fit, and gives the limits of their mixture.
 *
 * <p>It may use {@code internal.limits.residual}, and what that may use.
 */
@NullMarked
package dev.bootfit.internal.limits.weighing;

import org.jspecify.annotations.NullMarked;
