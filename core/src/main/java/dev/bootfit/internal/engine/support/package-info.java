/**
 * Small helpers that know nothing of statistics.
 *
 * <p>It may use no other package.
 */
@NullMarked
package dev.bootfit.internal.engine.support;

import org.jspecify.annotations.NullMarked;
