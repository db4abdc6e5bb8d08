/**
 * Runs ranges of replicates in order, with progress and checkpoints.
 *
 * <p>It may use {@code internal.engine.summary}, and what that may use.
 */
@NullMarked
package dev.bootfit.internal.engine.run;

import org.jspecify.annotations.NullMarked;
