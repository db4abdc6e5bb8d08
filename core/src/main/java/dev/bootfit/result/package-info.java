/**
 * The values that results are made of: limits, and notes with stable codes.
 *
 * <p>It may use no other package.
 */
@NullMarked
package dev.bootfit.result;

import org.jspecify.annotations.NullMarked;
