/**
 * The child process of the packages for other languages, which takes requests on its standard input.
 *
 * <p>It may use {@code cli.command}, and what that may use.
 */
@NullMarked
package dev.bootfit.cli.serve;

import org.jspecify.annotations.NullMarked;
