/**
 * The resampling schemes, one to a file.
 *
 * <p>It may use {@code internal.draw}, and what that may use.
 */
@NullMarked
package dev.bootfit.internal.scheme;

import org.jspecify.annotations.NullMarked;
