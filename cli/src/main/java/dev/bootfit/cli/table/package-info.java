/**
 * A table of columns: its cells, and the choice of its rows.
 *
 * <p>It may use the library's public packages.
 */
@NullMarked
package dev.bootfit.cli.table;

import org.jspecify.annotations.NullMarked;
