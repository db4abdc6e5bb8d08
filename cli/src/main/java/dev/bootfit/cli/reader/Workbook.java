package dev.bootfit.cli.reader;

import dev.bootfit.cli.table.DataTable;
import dev.bootfit.cli.table.ReadOptions;
import dev.bootfit.data.InputException;
import dev.bootfit.result.Note;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** Reads a sheet of an .xlsx file. Formulas give the values that were saved with them. */
final class Workbook {
    private static final String HIDDEN = "hidden-rows";

    private Workbook() {}

    static DataTable read(String source, InputStream in, ReadOptions options) throws IOException {
        WorkbookParts parts = new WorkbookParts(source, in.readAllBytes());
        try {
            try {
                return read(source, parts.readable(false), parts.hasStyles(), options);
            } catch (IllegalStateException unknownType) {
                return read(source, parts.readable(true), parts.hasStyles(), options);
            }
        } catch (InputException e) {
            throw e;
        } catch (RuntimeException e) {
            throw new InputException(source + " is not a workbook that can be read; save it again as .xlsx or CSV");
        }
    }

    private static DataTable read(String source, byte[] bytes, boolean styled, ReadOptions options) throws IOException {
        try (ReadableWorkbook book =
                new ReadableWorkbook(new ByteArrayInputStream(bytes), new ReadingOptions(styled, true))) {
            List<Sheet> sheets = book.getSheets().toList();
            List<Sheet> filled = new ArrayList<>();
            for (Sheet one : sheets) if (hasCells(one)) filled.add(one);
            Sheet sheet = choose(source, options.sheet == null && !filled.isEmpty() ? filled : sheets, options.sheet);
            List<String> others = filled.stream()
                    .filter(other -> !other.equals(sheet))
                    .map(other -> other.getName() + (isHidden(other) ? " (hidden)" : ""))
                    .toList();
            String forOthers =
                    options.sheet == null && !others.isEmpty() ? "; for one of " + others + " give --sheet" : "";
            List<Note> warnings = new ArrayList<>();
            if (!forOthers.isEmpty())
                warnings.add(Note.of("sheet-chosen", "the sheet '" + sheet.getName() + "' was read" + forOthers));
            SheetCells cells = new SheetCells(book.isDate1904());
            try (Stream<org.dhatim.fastexcel.reader.Row> rows = sheet.openStream()) {
                return new TableFinder(
                                source + (sheets.size() == 1 ? "" : ", sheet " + sheet.getName()),
                                options,
                                Delimiter.CELLS,
                                warnings)
                        .read(rows.peek(row -> {
                                    if (row.isHidden()
                                            && row.getPhysicalCellCount() > 0
                                            && warnings.stream()
                                                    .noneMatch(
                                                            said -> said.code().equals(HIDDEN)))
                                        warnings.add(Note.of(
                                                HIDDEN,
                                                source + ": hidden rows are read like the others, the first on line "
                                                        + row.getRowNum()
                                                        + "; to leave any out give --exclude or --where"));
                                })
                                .map(row -> new Row(
                                        row.getRowNum(),
                                        row.stream().map(cells::text).toList()))
                                .iterator());
            } catch (InputException e) {
                throw new InputException(e.getMessage() + forOthers);
            }
        }
    }

    /** A sheet that is a chart has none, and nor have the spare sheets of a new workbook. */
    private static boolean hasCells(Sheet sheet) throws IOException {
        try (Stream<org.dhatim.fastexcel.reader.Row> rows = sheet.openStream()) {
            return rows.anyMatch(row -> row.getPhysicalCellCount() > 0);
        } catch (RuntimeException unreadable) {
            // That matters, and is reported, only if the sheet is chosen.
            return true;
        }
    }

    private static boolean isHidden(Sheet sheet) {
        return sheet.getVisibility() == SheetVisibility.HIDDEN || sheet.getVisibility() == SheetVisibility.VERY_HIDDEN;
    }

    private static Sheet choose(String source, List<Sheet> sheets, @Nullable String wanted) {
        if (wanted == null)
            return sheets.stream().filter(sheet -> !isHidden(sheet)).findFirst().orElse(sheets.get(0));
        List<String> names = sheets.stream().map(Sheet::getName).toList();
        int index = names.contains(wanted)
                ? names.indexOf(wanted)
                : wanted.matches("[0-9]{1,4}") ? Integer.parseInt(wanted) - 1 : -1;
        if (index < 0 || index >= sheets.size())
            throw new InputException(source + " has no sheet '" + wanted + "'; it has " + String.join(", ", names));
        return sheets.get(index);
    }
}
