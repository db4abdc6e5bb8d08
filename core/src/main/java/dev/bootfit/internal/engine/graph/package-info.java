/**
 * Expression graphs and their exact derivatives.
 *
 * <p>It may use {@code internal.engine.strip}, and what that may use.
 */
@NullMarked
package dev.bootfit.internal.engine.graph;

import org.jspecify.annotations.NullMarked;
