/**
 * Turns tables and files into the library's values.
 *
 * <p>It may use {@code cli.reader}, and what that may use.
 */
@NullMarked
package dev.bootfit.cli.input;

import org.jspecify.annotations.NullMarked;
