/** Models, estimators and the result of fitting one to data. Start at {@link dev.bootfit.fit.Model}. */
@NullMarked
package dev.bootfit.fit;

import org.jspecify.annotations.NullMarked;
