/**
 * Runs ranges of replicates in order, with progress and checkpoints.
 *
 * <p>It may use {@code internal.summary}, and what that may use.
 */
@NullMarked
package dev.bootfit.internal.run;

import org.jspecify.annotations.NullMarked;
