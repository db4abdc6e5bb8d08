/**
 * Opens text files and workbooks, and finds the table in them.
 *
 * <p>It may use {@code cli.table}.
 */
@NullMarked
package dev.bootfit.cli.reader;

import org.jspecify.annotations.NullMarked;
