/**
 * Straight lines with errors in both coordinates, and by ranks.
 *
 * <p>It may use {@code internal.solve.search}, and what that may use.
 */
@NullMarked
package dev.bootfit.internal.solve.line;

import org.jspecify.annotations.NullMarked;
