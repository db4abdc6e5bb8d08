/**
 * Distributions, and tables of columns that are drawn from them a block at a time. It knows nothing of what is done to a table.
 *
 * <p>It may use {@code internal.simulate.draw} and {@code formula}, and what they may use.
 */
@NullMarked
package dev.bootfit.internal.simulate.generate;

import org.jspecify.annotations.NullMarked;
