/**
 * The likelihoods, one to a file.
 *
 * <p>It may use {@code internal.problem}, and what that may use.
 */
@NullMarked
package dev.bootfit.internal.family;

import org.jspecify.annotations.NullMarked;
