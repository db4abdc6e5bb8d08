/**
 * The resampling schemes, one to a file.
 *
 * <p>It may use {@code internal.summary} and {@code internal.draw}, and what they may use.
 */
@NullMarked
package dev.bootfit.internal.scheme;

import org.jspecify.annotations.NullMarked;
