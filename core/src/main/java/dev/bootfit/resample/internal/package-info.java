/** Draws, the parallel runner and summaries of replicates. Internal: not kept from release to release. */
@NullMarked
package dev.bootfit.resample.internal;

import org.jspecify.annotations.NullMarked;
