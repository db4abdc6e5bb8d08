/**
 * Profiles, contours and the posterior.
 *
 * <p>It may use {@code internal.refit}, and what that may use.
 */
@NullMarked
package dev.bootfit.internal.likelihood;

import org.jspecify.annotations.NullMarked;
