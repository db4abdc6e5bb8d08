/**
 * The two solvers: the careful one for the data, and the lanes for replicates.
 *
 * <p>It may use {@code internal.problem}, and what that may use.
 */
@NullMarked
package dev.bootfit.internal.solve;

import org.jspecify.annotations.NullMarked;
