/**
 * Text, JSON, CSV, LaTeX, HTML and checkpoints, written safely.
 *
 * <p>It may use {@code cli.drawing}, and what that may use.
 */
@NullMarked
package dev.bootfit.cli.output;

import org.jspecify.annotations.NullMarked;
