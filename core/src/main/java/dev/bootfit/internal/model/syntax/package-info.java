/**
 * The grammar and the functions of formulas.
 *
 * <p>It may use {@code data} and {@code internal.engine.graph}, and what they may use.
 */
@NullMarked
package dev.bootfit.internal.model.syntax;

import org.jspecify.annotations.NullMarked;
