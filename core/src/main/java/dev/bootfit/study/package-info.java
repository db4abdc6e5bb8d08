/**
 * Experiments that validate error bars and compare estimators. Start at {@link dev.bootfit.study.Experiment}.
 *
 * <p>It may use {@code internal.simulate.experiment} and {@code propagate}, and what they may use.
 */
@NullMarked
package dev.bootfit.study;

import org.jspecify.annotations.NullMarked;
