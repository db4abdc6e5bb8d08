/**
 * Lays out plots, and draws them as SVG, PDF and PNG.
 *
 * <p>It may use {@code cli.terminal}, and what that may use.
 */
@NullMarked
package dev.bootfit.cli.drawing;

import org.jspecify.annotations.NullMarked;
