/**
 * Models, estimators and the result of fitting one to data. Start at {@link dev.bootfit.fit.Model}.
 *
 * <p>It may use {@code internal.procedure}, and what that may use.
 */
@NullMarked
package dev.bootfit.fit;

import org.jspecify.annotations.NullMarked;
