/**
 * Profiles, contours and the posterior.
 *
 * <p>It may use {@code internal.model.curves}, {@code internal.solve.refit}, and what that may use.
 */
@NullMarked
package dev.bootfit.internal.limits.profile;

import org.jspecify.annotations.NullMarked;
