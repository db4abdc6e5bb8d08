/**
 * Models that are more than a formula of one point: named parts, tables, convolutions, systems of equations, and densities over bins.
 *
 * <p>It may use {@code formula}, {@code internal.model.syntax} and {@code internal.engine.sweep}, and what they may use.
 */
@NullMarked
package dev.bootfit.internal.model.curves;

import org.jspecify.annotations.NullMarked;
