/**
 * The kinds of noise that a fit can be told of by name, and their likelihood.
 *
 * <p>It may use {@code internal.model.noise}, and what that may use.
 */
@NullMarked
package dev.bootfit.internal.model.named;

import org.jspecify.annotations.NullMarked;
