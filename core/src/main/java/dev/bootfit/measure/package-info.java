/** Repeated measurements: their summary, their weighted mean, and tests of their distribution. */
@NullMarked
package dev.bootfit.measure;

import org.jspecify.annotations.NullMarked;
