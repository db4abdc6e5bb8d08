/**
 * The layout of a block, and loops and elementary functions over its strips.
 *
 * <p>It may use no other package.
 */
@NullMarked
package dev.bootfit.internal.engine.strip;

import org.jspecify.annotations.NullMarked;
