/**
 * The tasks that are done on each replicate.
 *
 * <p>It may use {@code internal.simulate.scheme} and {@code internal.engine.run}, and what they may use.
 */
@NullMarked
package dev.bootfit.internal.simulate.replicate;

import org.jspecify.annotations.NullMarked;
