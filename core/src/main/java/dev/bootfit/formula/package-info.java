/** Formulas as users type them. */
@NullMarked
package dev.bootfit.formula;

import org.jspecify.annotations.NullMarked;
