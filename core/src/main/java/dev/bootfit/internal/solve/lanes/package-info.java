/**
 * The solver for replicates, one to a lane.
 *
 * <p>It may use {@code internal.solve.careful}, and what that may use.
 */
@NullMarked
package dev.bootfit.internal.solve.lanes;

import org.jspecify.annotations.NullMarked;
