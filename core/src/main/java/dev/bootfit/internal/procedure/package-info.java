/**
 * What is done to any one data set, be it a user's or a study's: its fit, its errors and the limits that need no replicates.
 *
 * <p>It may use {@code internal.solve.total} and {@code internal.limits.check}, and what they may use.
 */
@NullMarked
package dev.bootfit.internal.procedure;

import org.jspecify.annotations.NullMarked;
