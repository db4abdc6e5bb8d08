/**
 * Formulas that sum or rank the points of each data set in a block: users' own estimators and errors, and permuted statistics.
 *
 * <p>It may use {@code formula} and {@code internal.solve.estimator}, and what they may use.
 */
@NullMarked
package dev.bootfit.internal.solve.total;

import org.jspecify.annotations.NullMarked;
