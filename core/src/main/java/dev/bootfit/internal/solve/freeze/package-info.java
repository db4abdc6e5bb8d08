/**
 * Holds weights that move with a fit still, at each data set's own values.
 *
 * <p>It may use {@code internal.solve.line}, and what that may use.
 */
@NullMarked
package dev.bootfit.internal.solve.freeze;

import org.jspecify.annotations.NullMarked;
