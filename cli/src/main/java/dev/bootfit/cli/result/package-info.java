/**
 * What each command found, in each form of output.
 *
 * <p>It may use {@code cli.input} and {@code cli.output}, and what they may use.
 */
@NullMarked
package dev.bootfit.cli.result;

import org.jspecify.annotations.NullMarked;
