/**
 * The standard streams, progress, Ctrl-C and the exit status.
 *
 * <p>It may use the library's public packages.
 */
@NullMarked
package dev.bootfit.cli.terminal;

import org.jspecify.annotations.NullMarked;
