/** The commands and their options. Not a library: the classes here may change in any release. */
@NullMarked
package dev.bootfit.cli;

import org.jspecify.annotations.NullMarked;
