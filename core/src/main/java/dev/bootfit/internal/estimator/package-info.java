/**
 * The estimators, one to a file.
 *
 * <p>It may use {@code internal.family}, {@code internal.line} and {@code internal.newton}, and what they may use.
 */
@NullMarked
package dev.bootfit.internal.estimator;

import org.jspecify.annotations.NullMarked;
