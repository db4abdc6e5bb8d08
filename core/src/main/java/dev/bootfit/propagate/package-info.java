/** The uncertainty of calculated quantities, after JCGM 100 and 101. Start at {@link dev.bootfit.propagate.Propagation}. */
@NullMarked
package dev.bootfit.propagate;

import org.jspecify.annotations.NullMarked;
