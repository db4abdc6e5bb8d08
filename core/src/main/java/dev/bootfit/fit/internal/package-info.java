/** The careful solver, the lane solver and what they minimise. Internal: not kept from release to release. */
@NullMarked
package dev.bootfit.fit.internal;

import org.jspecify.annotations.NullMarked;
