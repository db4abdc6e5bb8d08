/**
 * What every study shares: fits of a block of repetitions, their scores against the truth, and the table that holds those.
 *
 * <p>It may use {@code resample}, and what that may use.
 */
@NullMarked
package dev.bootfit.internal.simulate.scoring;

import org.jspecify.annotations.NullMarked;
