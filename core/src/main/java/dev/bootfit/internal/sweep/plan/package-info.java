/**
 * Sorts the nodes of a graph by how often they change.
 *
 * <p>It may use {@code internal.graph}, and what that may use.
 */
@NullMarked
package dev.bootfit.internal.sweep.plan;

import org.jspecify.annotations.NullMarked;
