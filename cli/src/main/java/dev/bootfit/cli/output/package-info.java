/**
 * Text, JSON, CSV, HTML and checkpoints, written safely.
 *
 * <p>It may use {@code cli.terminal}, and what that may use.
 */
@NullMarked
package dev.bootfit.cli.output;

import org.jspecify.annotations.NullMarked;
