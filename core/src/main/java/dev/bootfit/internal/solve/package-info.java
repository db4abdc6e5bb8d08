/** How estimates are found, for one data set or for a block of them. */
@NullMarked
package dev.bootfit.internal.solve;

import org.jspecify.annotations.NullMarked;
