/**
 * Experiments that validate error bars and compare estimators. Start at {@link dev.bootfit.study.Experiment}.
 *
 * <p>It may use {@code internal.experiment}, and what that may use.
 */
@NullMarked
package dev.bootfit.study;

import org.jspecify.annotations.NullMarked;
