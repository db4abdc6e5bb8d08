/**
 * Folds replicates into ranks, moments and sketches.
 *
 * <p>It may use {@code internal.sweep}, and what that may use.
 */
@NullMarked
package dev.bootfit.internal.summary;

import org.jspecify.annotations.NullMarked;
