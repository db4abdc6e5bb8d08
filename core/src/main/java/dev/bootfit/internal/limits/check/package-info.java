/**
 * Checks of the residuals, and the limits that allow for those that fail.
 *
 * <p>It may use {@code internal.limits.weighing}, and what that may use.
 */
@NullMarked
package dev.bootfit.internal.limits.check;

import org.jspecify.annotations.NullMarked;
