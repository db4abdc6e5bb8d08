/**
 * A fit made linear, and the statistics of its residuals.
 *
 * <p>It may use {@code internal.likelihood}, and what that may use.
 */
@NullMarked
package dev.bootfit.internal.residual;

import org.jspecify.annotations.NullMarked;
