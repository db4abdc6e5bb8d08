/**
 * The commands, one to a file.
 *
 * <p>It may use {@code cli.groups}, {@code cli.study}, and what that may use.
 */
@NullMarked
package dev.bootfit.cli.command;

import org.jspecify.annotations.NullMarked;
