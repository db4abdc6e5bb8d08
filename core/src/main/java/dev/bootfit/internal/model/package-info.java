/**
 * Binds what a user said of a model to data.
 *
 * <p>It may use {@code internal.syntax} and {@code internal.problem}, and what they may use.
 */
@NullMarked
package dev.bootfit.internal.model;

import org.jspecify.annotations.NullMarked;
