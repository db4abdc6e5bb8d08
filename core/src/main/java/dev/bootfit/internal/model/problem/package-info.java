/**
 * A curve, its data and the criterion to be minimised.
 *
 * <p>It may use {@code internal.engine.sweep} and {@code internal.model.named}, and what they may use.
 */
@NullMarked
package dev.bootfit.internal.model.problem;

import org.jspecify.annotations.NullMarked;
