/**
 * The tasks that are done on each replicate.
 *
 * <p>It may use {@code internal.scheme} and {@code internal.run}, and what they may use.
 */
@NullMarked
package dev.bootfit.internal.replicate;

import org.jspecify.annotations.NullMarked;
