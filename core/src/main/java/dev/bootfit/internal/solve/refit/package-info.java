/**
 * A solved problem, and the refitting of blocks about it.
 *
 * <p>It may use {@code internal.model.binding} and {@code internal.solve.estimator}, and what they may use.
 */
@NullMarked
package dev.bootfit.internal.solve.refit;

import org.jspecify.annotations.NullMarked;
