package dev.bootfit.cli.reader;

import dev.bootfit.cli.table.DataTable;
import dev.bootfit.cli.table.ReadOptions;
import dev.bootfit.data.InputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;

/** Reads a sheet of an .xlsx file. Formulas give the values that were saved with them. */
final class Workbook {
    private Workbook() {}

    static DataTable read(String source, InputStream in, ReadOptions options) throws IOException {
        byte[] bytes = in.readAllBytes();
        checkSize(source, bytes);
        try (ReadableWorkbook book =
                new ReadableWorkbook(new ByteArrayInputStream(bytes), new ReadingOptions(true, true))) {
            List<Sheet> sheets = book.getSheets().toList();
            List<String> names = sheets.stream().map(Sheet::getName).toList();
            String wanted = options.sheet;
            int index = wanted == null
                    ? 0
                    : names.contains(wanted)
                            ? names.indexOf(wanted)
                            : wanted.matches("[0-9]{1,4}") ? Integer.parseInt(wanted) - 1 : -1;
            if (index < 0 || index >= sheets.size())
                throw new InputException(source + " has no sheet '" + wanted + "'; it has " + String.join(", ", names));
            List<String> warnings = new ArrayList<>();
            if (wanted == null && sheets.size() > 1)
                warnings.add("the sheet '" + names.get(0) + "' was read; for one of " + names.subList(1, names.size())
                        + " give --sheet");
            try (Stream<org.dhatim.fastexcel.reader.Row> rows =
                    sheets.get(index).openStream()) {
                Iterator<Row> cells = rows.map(row -> new Row(
                                row.getRowNum(),
                                row.stream().map(Workbook::text).toList()))
                        .iterator();
                return new TableFinder(
                                source + (sheets.size() > 1 ? ", sheet " + names.get(index) : ""),
                                options,
                                Delimiter.CELLS,
                                warnings)
                        .read(cells);
            }
        } catch (InputException e) {
            throw e;
        } catch (RuntimeException e) {
            throw new InputException(source + " is not a workbook that can be read; save it again as .xlsx or CSV");
        }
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

    private static String text(@Nullable Cell cell) {
        if (cell == null || cell.getRawValue() == null) return "";
        Integer id = cell.getDataFormatId();
        String format =
                Objects.requireNonNullElse(cell.getDataFormatString(), "").replaceAll("\"[^\"]*\"|\\[[^]]*]|\\\\.", "");
        boolean date = (id != null && ((id >= 14 && id <= 22) || (id >= 45 && id <= 47)))
                || format.matches("(?i).*(yy|dd|mm|h:|:ss).*");
        if (!date || cell.getType() != CellType.NUMBER) return cell.getRawValue();
        LocalDateTime time = cell.asDate();
        return time.toLocalTime().toNanoOfDay() == 0 ? time.toLocalDate().toString() : time.toString();
    }
}
