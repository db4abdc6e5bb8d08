/**
 * A curve, its data and the criterion to be minimised.
 *
 * <p>It may use {@code internal.sweep} and {@code internal.noise}, and what they may use.
 */
@NullMarked
package dev.bootfit.internal.problem;

import org.jspecify.annotations.NullMarked;
