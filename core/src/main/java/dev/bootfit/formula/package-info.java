/**
 * Formulas of named numbers. Start at {@link dev.bootfit.formula.Formula}.
 *
 * <p>It may use {@code internal.engine.sweep} and {@code internal.model.syntax}, and what they may use.
 */
@NullMarked
package dev.bootfit.formula;

import org.jspecify.annotations.NullMarked;
