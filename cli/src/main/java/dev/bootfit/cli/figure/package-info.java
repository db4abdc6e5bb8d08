/**
 * What is plotted of fits, distributions and studies.
 *
 * <p>It may use {@code cli.input} and {@code cli.output}, and what they may use.
 */
@NullMarked
package dev.bootfit.cli.figure;

import org.jspecify.annotations.NullMarked;
