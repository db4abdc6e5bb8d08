/** Monte Carlo and bootstrap runs and their confidence limits. Start at {@link dev.bootfit.resample.Resampling}. */
@NullMarked
package dev.bootfit.resample;

import org.jspecify.annotations.NullMarked;
