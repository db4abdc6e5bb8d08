/** What the user said: the formula, the noise and the likelihood, bound to data. */
@NullMarked
package dev.bootfit.internal.model;

import org.jspecify.annotations.NullMarked;
