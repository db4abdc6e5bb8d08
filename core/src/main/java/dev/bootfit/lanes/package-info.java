/**
 * Arithmetic on rows of numbers, one replicate to a SIMD lane: expression graphs, the sweeps that evaluate them,
 * elementary functions and random streams. Internal: nothing here is kept from release to release.
 */
@NullMarked
package dev.bootfit.lanes;

import org.jspecify.annotations.NullMarked;
