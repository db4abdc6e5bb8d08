/** How sure the estimates of one data set are, by calculation: profiles, residuals and their checks. */
@NullMarked
package dev.bootfit.internal.limits;

import org.jspecify.annotations.NullMarked;
