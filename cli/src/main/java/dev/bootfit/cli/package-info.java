/**
 * The entry point. Only {@code Main} is kept from release to release.
 *
 * <p>It may use {@code cli.serve}, and what that may use.
 */
@NullMarked
package dev.bootfit.cli;

import org.jspecify.annotations.NullMarked;
