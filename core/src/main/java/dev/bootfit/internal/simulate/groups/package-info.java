/**
 * Many measured data sets as a source of blocks: their starts, their fits in lanes, and their limits.
 *
 * <p>It may use {@code fit} and {@code internal.engine.run}, and what they may use.
 */
@NullMarked
package dev.bootfit.internal.simulate.groups;

import org.jspecify.annotations.NullMarked;
