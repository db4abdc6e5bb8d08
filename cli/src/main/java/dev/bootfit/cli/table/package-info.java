/**
 * Reads delimited files and workbooks into tables.
 *
 * <p>It may use the library's public packages.
 */
@NullMarked
package dev.bootfit.cli.table;

import org.jspecify.annotations.NullMarked;
