/**
 * The estimators, one to a file.
 *
 * <p>It may use {@code internal.model.likelihood}, {@code internal.solve.line} and {@code internal.solve.newton}, and what they may use.
 */
@NullMarked
package dev.bootfit.internal.solve.estimator;

import org.jspecify.annotations.NullMarked;
