/**
 * Binds what a user said of a model to data.
 *
 * <p>It may use {@code internal.model.curves} and {@code internal.model.problem}, and what they may use.
 */
@NullMarked
package dev.bootfit.internal.model.binding;

import org.jspecify.annotations.NullMarked;
