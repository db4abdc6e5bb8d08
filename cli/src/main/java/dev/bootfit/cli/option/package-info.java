/**
 * The options, in groups that commands share.
 *
 * <p>It may use {@code cli.findings}, and what that may use.
 */
@NullMarked
package dev.bootfit.cli.option;

import org.jspecify.annotations.NullMarked;
