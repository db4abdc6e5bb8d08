/**
 * Draws data sets from a known truth, and tries estimators on them.
 *
 * <p>It may use {@code internal.simulate.scoring} and {@code internal.simulate.generate}, and what they may use.
 */
@NullMarked
package dev.bootfit.internal.simulate.experiment;

import org.jspecify.annotations.NullMarked;
