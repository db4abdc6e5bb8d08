/**
 * Draws data sets from a known truth, and tries estimators on them.
 *
 * <p>It may use {@code resample}, and what that may use.
 */
@NullMarked
package dev.bootfit.internal.simulate.experiment;

import org.jspecify.annotations.NullMarked;
