/** Reading data files, and giving their columns parts in a fit. */
@NullMarked
package dev.bootfit.cli.input;

import org.jspecify.annotations.NullMarked;
