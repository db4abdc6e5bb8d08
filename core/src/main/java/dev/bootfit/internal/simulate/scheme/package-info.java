/**
 * The resampling schemes, one to a file.
 *
 * <p>It may use {@code internal.simulate.draw}, and what that may use.
 */
@NullMarked
package dev.bootfit.internal.simulate.scheme;

import org.jspecify.annotations.NullMarked;
