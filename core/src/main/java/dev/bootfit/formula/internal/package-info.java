/** Text to expression graph, and exact derivatives. Internal: not kept from release to release. */
@NullMarked
package dev.bootfit.formula.internal;

import org.jspecify.annotations.NullMarked;
