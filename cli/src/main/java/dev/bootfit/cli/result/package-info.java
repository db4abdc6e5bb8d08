/**
 * What a fit, a bootstrap or a measurement found, in each form of output.
 *
 * <p>It may use {@code cli.figure}, and what that may use.
 */
@NullMarked
package dev.bootfit.cli.result;

import org.jspecify.annotations.NullMarked;
