package dev.bootfit.cli.reader;

import dev.bootfit.cli.table.DataTable;
import dev.bootfit.cli.table.ReadOptions;
import dev.bootfit.data.InputException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** Reads a sheet of an .xlsx file. Formulas give the values that were saved with them. */
final class Workbook {
    private static final String HIDDEN = ": hidden rows are read like the others, the first on line ";

    private Workbook() {}

    static DataTable read(String source, InputStream in, ReadOptions options) throws IOException {
        byte[] bytes = in.readAllBytes();
        checkSize(source, bytes);
        try {
            try {
                return read(source, bytes, options);
            } catch (IllegalStateException unknownType) {
                return read(source, withDatesAsText(bytes), options);
            }
        } catch (InputException e) {
            throw e;
        } catch (RuntimeException e) {
            throw new InputException(source + " is not a workbook that can be read; save it again as .xlsx or CSV");
        }
    }

    private static DataTable read(String source, byte[] bytes, ReadOptions options) throws IOException {
        try (ReadableWorkbook book =
                new ReadableWorkbook(new ByteArrayInputStream(bytes), new ReadingOptions(true, true))) {
            List<Sheet> sheets = book.getSheets().toList();
            Sheet sheet = choose(source, sheets, options.sheet);
            List<String> others = sheets.stream()
                    .filter(other -> !other.equals(sheet))
                    .map(other -> other.getName() + (isHidden(other) ? " (hidden)" : ""))
                    .toList();
            String forOthers =
                    options.sheet == null && !others.isEmpty() ? "; for one of " + others + " give --sheet" : "";
            List<String> warnings = new ArrayList<>();
            if (!forOthers.isEmpty()) warnings.add("the sheet '" + sheet.getName() + "' was read" + forOthers);
            SheetCells cells = new SheetCells(book.isDate1904());
            try (Stream<org.dhatim.fastexcel.reader.Row> rows = sheet.openStream()) {
                return new TableFinder(
                                source + (others.isEmpty() ? "" : ", sheet " + sheet.getName()),
                                options,
                                Delimiter.CELLS,
                                warnings)
                        .read(rows.peek(row -> {
                                    if (row.isHidden()
                                            && row.getPhysicalCellCount() > 0
                                            && warnings.stream().noneMatch(said -> said.contains(HIDDEN)))
                                        warnings.add(source + HIDDEN + row.getRowNum()
                                                + "; to leave any out give --exclude or --where");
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

    /** The format allows cells of type d, which hold an ISO 8601 date. The library does not know them, but reads the same as text. */
    private static byte[] withDatesAsText(byte[] bytes) throws IOException {
        ByteArrayOutputStream changed = new ByteArrayOutputStream();
        try (ZipFile zip = ZipFile.builder()
                        .setSeekableByteChannel(new SeekableInMemoryByteChannel(bytes))
                        .get();
                ZipOutputStream out = new ZipOutputStream(changed)) {
            for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
                out.putNextEntry(new ZipEntry(entry.getName()));
                String part = new String(zip.getInputStream(entry).readAllBytes(), StandardCharsets.ISO_8859_1);
                out.write((entry.getName().contains("worksheets/")
                                ? part.replaceAll("(<(?:\\w+:)?c\\b[^<>]*\\st=)([\"'])d\\2", "$1$2str$2")
                                : part)
                        .getBytes(StandardCharsets.ISO_8859_1));
            }
        }
        return changed.toByteArray();
    }

    /** Unpacks every part once, since the sizes that a file states may be lies. */
    private static void checkSize(String source, byte[] bytes) {
        try (ZipFile zip = ZipFile.builder()
                .setSeekableByteChannel(new SeekableInMemoryByteChannel(bytes))
                .get()) {
            long unpacked = 0;
            for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
                unpacked += new CappedStream(zip.getInputStream(entry), source, unpacked)
                        .transferTo(OutputStream.nullOutputStream());
            }
        } catch (IOException e) {
            throw new InputException(source + " is a damaged workbook; save it again as .xlsx or CSV");
        }
    }
}
