package dev.bootfit.cli.reader;

import dev.bootfit.data.InputException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;

/** The zip archive of a workbook. It rewrites what the format allows but the library that reads the cells would refuse or misread. */
final class WorkbookParts {
    /** A strict workbook points to its sheets in a namespace of its own. */
    private static final String STRICT = "http://purl.oclc.org/ooxml/officeDocument/relationships";

    private static final String USUAL = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    /** Conditional formats number their number formats apart from the cells', but the library keeps one list for both. */
    private static final Pattern CONDITIONAL = Pattern.compile("(?s)<((?:\\w+:)?dxfs)(?:\\s[^<>]*)?(?<!/)>.*?</\\1>");

    /** Cells of type d hold an ISO 8601 date. The library does not know them, but reads the same as text. */
    private static final Pattern DATE_CELL = Pattern.compile("(<(?:\\w+:)?c\\b[^<>]*\\st=)([\"'])d\\2");

    private final byte[] bytes;
    private boolean styled;

    /** Unpacks every part once, since the sizes that a file states may be lies. */
    WorkbookParts(String source, byte[] bytes) {
        this.bytes = bytes;
        try (ZipFile zip = open()) {
            long unpacked = 0;
            for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
                unpacked += new CappedStream(zip.getInputStream(entry), source, unpacked)
                        .transferTo(OutputStream.nullOutputStream());
                styled |= isPart(entry, "styles");
            }
        } catch (IOException e) {
            throw new InputException(source + " is a damaged workbook; save it again as .xlsx or CSV");
        }
    }

    /** Programs that write plain numbers may leave the styles out. */
    boolean hasStyles() {
        return styled;
    }

    /** The archive as the library needs it. The sheets may be large, so they are searched for date cells only on request. */
    byte[] readable(boolean withDateCells) throws IOException {
        try (ZipFile zip = open()) {
            Map<String, String> changed = new HashMap<>();
            for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
                boolean sheet = withDateCells && entry.getName().contains("worksheets/");
                if (!sheet && !isPart(entry, "styles") && !isPart(entry, "workbook")) continue;
                // Latin-1 gives back every byte as it was, whatever the encoding.
                String part = new String(zip.getInputStream(entry).readAllBytes(), StandardCharsets.ISO_8859_1);
                String mended = sheet
                        ? DATE_CELL.matcher(part).replaceAll("$1$2str$2")
                        : CONDITIONAL.matcher(part).replaceAll("").replace(STRICT, USUAL);
                if (!mended.equals(part)) changed.put(entry.getName(), mended);
            }
            return changed.isEmpty() ? bytes : repacked(zip, changed);
        }
    }

    private static byte[] repacked(ZipFile zip, Map<String, String> changed) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (ZipArchiveOutputStream out = new ZipArchiveOutputStream(packed)) {
            for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
                String part = changed.get(entry.getName());
                if (part == null) {
                    out.addRawArchiveEntry(entry, zip.getRawInputStream(entry));
                } else {
                    out.putArchiveEntry(new ZipArchiveEntry(entry.getName()));
                    out.write(part.getBytes(StandardCharsets.ISO_8859_1));
                    out.closeArchiveEntry();
                }
            }
        }
        return packed.toByteArray();
    }

    private static boolean isPart(ZipArchiveEntry entry, String name) {
        return entry.getName().toLowerCase(Locale.ROOT).matches("(.*/)?" + name + "\\d*\\.xml");
    }

    private ZipFile open() throws IOException {
        return ZipFile.builder()
                .setSeekableByteChannel(new SeekableInMemoryByteChannel(bytes))
                .get();
    }
}
