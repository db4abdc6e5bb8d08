/**
 * Study files: their keys, their grids, and the studies that their scenarios ask for.
 *
 * <p>It may use {@code cli.option}, and what that may use.
 */
@NullMarked
package dev.bootfit.cli.study;

import org.jspecify.annotations.NullMarked;
