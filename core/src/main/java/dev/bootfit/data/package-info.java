/** Measurements and their uncertainties, validated once and immutable. */
@NullMarked
package dev.bootfit.data;

import org.jspecify.annotations.NullMarked;
