/**
 * Expression graphs and their exact derivatives.
 *
 * <p>It may use {@code result} and {@code internal.engine.strip}, and what they may use.
 */
@NullMarked
package dev.bootfit.internal.engine.graph;

import org.jspecify.annotations.NullMarked;
