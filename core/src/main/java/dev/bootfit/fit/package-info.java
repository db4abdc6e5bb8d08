/**
 * Models, estimators and the result of fitting one to data. Start at {@link dev.bootfit.fit.Model}.
 *
 * <p>It may use {@code internal.total} and {@code internal.check}, and what they may use.
 */
@NullMarked
package dev.bootfit.fit;

import org.jspecify.annotations.NullMarked;
