/**
 * A fit made linear, and the statistics of its residuals.
 *
 * <p>It may use {@code internal.limits.profile}, and what that may use.
 */
@NullMarked
package dev.bootfit.internal.limits.residual;

import org.jspecify.annotations.NullMarked;
