/** Experiments repeated from a known truth, to validate error bars and compare estimators. Start at {@link dev.bootfit.study.Experiment}. */
@NullMarked
package dev.bootfit.study;

import org.jspecify.annotations.NullMarked;
