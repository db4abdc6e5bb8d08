/**
 * A solved problem, and the refitting of blocks about it.
 *
 * <p>It may use {@code internal.model} and {@code internal.estimator}, and what they may use.
 */
@NullMarked
package dev.bootfit.internal.refit;

import org.jspecify.annotations.NullMarked;
