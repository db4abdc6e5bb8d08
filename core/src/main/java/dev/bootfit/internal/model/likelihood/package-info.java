/**
 * The likelihoods, one to a file.
 *
 * <p>It may use {@code internal.model.problem}, and what that may use.
 */
@NullMarked
package dev.bootfit.internal.model.likelihood;

import org.jspecify.annotations.NullMarked;
