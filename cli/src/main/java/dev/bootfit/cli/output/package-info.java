/** Results as text, JSON and files. */
@NullMarked
package dev.bootfit.cli.output;

import org.jspecify.annotations.NullMarked;
