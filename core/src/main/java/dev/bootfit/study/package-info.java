/**
 * Simulation studies. Start at {@link dev.bootfit.study.Experiment} for one curve with noise, and at {@link dev.bootfit.study.Study} for anything else.
 *
 * <p>It may use {@code internal.simulate.methods} and {@code propagate}, and what they may use.
 */
@NullMarked
package dev.bootfit.study;

import org.jspecify.annotations.NullMarked;
