/**
 * Takes graphs over a block of replicates, and chooses the kernels.
 *
 * <p>It may use {@code internal.engine.sweep.loops} and {@code internal.engine.sweep.vector}, and what they may use.
 */
@NullMarked
package dev.bootfit.internal.engine.sweep;

import org.jspecify.annotations.NullMarked;
