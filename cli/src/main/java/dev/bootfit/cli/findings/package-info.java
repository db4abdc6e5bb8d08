/**
 * What a study found, in each form of output.
 *
 * <p>It may use {@code cli.result}, and what that may use.
 */
@NullMarked
package dev.bootfit.cli.findings;

import org.jspecify.annotations.NullMarked;
