/**
 * Takes graphs over a block of replicates, and chooses the kernels.
 *
 * <p>It may use {@code internal.sweep.loops} and {@code internal.sweep.vector}, and what they may use.
 */
@NullMarked
package dev.bootfit.internal.sweep;

import org.jspecify.annotations.NullMarked;
