/**
 * Straight lines with errors in both coordinates, and by ranks.
 *
 * <p>It may use {@code internal.summary} and {@code internal.search}, and what they may use.
 */
@NullMarked
package dev.bootfit.internal.line;

import org.jspecify.annotations.NullMarked;
