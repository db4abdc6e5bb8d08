/** Where simulated data sets come from, and what is read from their fits. */
@NullMarked
package dev.bootfit.internal.simulate;

import org.jspecify.annotations.NullMarked;
