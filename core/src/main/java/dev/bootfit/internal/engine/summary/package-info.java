/**
 * Folds replicates into ranks, moments and sketches.
 *
 * <p>It may use {@code internal.engine.sweep}, and what that may use.
 */
@NullMarked
package dev.bootfit.internal.engine.summary;

import org.jspecify.annotations.NullMarked;
