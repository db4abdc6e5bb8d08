/**
 * Fits the groups of a file, and writes them as they come.
 *
 * <p>It may use {@code cli.option}, and what that may use.
 */
@NullMarked
package dev.bootfit.cli.groups;

import org.jspecify.annotations.NullMarked;
