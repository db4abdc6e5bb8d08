/**
 * Sorts the nodes of a graph by how often they change.
 *
 * <p>It may use {@code internal.engine.graph}, and what that may use.
 */
@NullMarked
package dev.bootfit.internal.engine.sweep.plan;

import org.jspecify.annotations.NullMarked;
