/**
 * Expression graphs and their exact derivatives.
 *
 * <p>It may use {@code internal.rows}, and what that may use.
 */
@NullMarked
package dev.bootfit.internal.graph;

import org.jspecify.annotations.NullMarked;
