/**
 * Studies of generated tables, in which each method is a fit, some statistics, or the user's own code.
 *
 * <p>It may use {@code internal.simulate.experiment}, and what that may use.
 */
@NullMarked
package dev.bootfit.internal.simulate.methods;

import org.jspecify.annotations.NullMarked;
