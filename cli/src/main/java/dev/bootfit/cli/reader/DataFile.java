package dev.bootfit.cli.reader;

import dev.bootfit.cli.table.DataTable;
import dev.bootfit.cli.table.ReadOptions;
import dev.bootfit.data.InputException;
import dev.bootfit.result.Note;
import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;

/** Opens a data file: unpacks it, finds its encoding, and hands it to the reader of its kind. Kinds go by content, not name. */
public final class DataFile {
    /** How much is looked at to tell the encoding and the layout. */
    static final int SAMPLE = 1 << 18;

    private static final int MOST_TEXT_BYTES = 1 << 26;

    private DataFile() {}

    public static DataTable read(String name, InputStream standardInput, ReadOptions options) {
        try {
            return name.equals("-")
                    ? parse("standard input", standardInput, options)
                    : parse(name, open(name), options);
        } catch (IOException | InvalidPathException e) {
            throw unreadable(name, e);
        }
    }

    /** Asking a pipe's channel how much is left makes it seek, which fails. */
    private static InputStream open(String name) throws IOException {
        Path path = Path.of(name);
        return Files.isRegularFile(path) || Files.isDirectory(path) || !Files.isReadable(path)
                ? Files.newInputStream(path)
                : new FileInputStream(path.toFile());
    }

    /** Reads a table from a stream, and closes that. */
    public static DataTable parse(String source, InputStream stream, ReadOptions options) {
        try (InputStream file = stream) {
            InputStream in = new BufferedInputStream(file);
            if (startsWith(in, 0x1f, 0x8b))
                in = new BufferedInputStream(new CappedStream(new GZIPInputStream(in), source, 0));
            if (startsWith(in, 0xd0, 0xcf, 0x11, 0xe0))
                throw new InputException(source + " is an old or encrypted Excel file; save it as .xlsx or CSV");
            if (startsWith(in, 'P', 'K', 3, 4)) return Workbook.read(source, in, options);
            if (options.sheet != null) throw new InputException(source + " is not a workbook; drop --sheet");
            List<Note> warnings = new ArrayList<>();
            return Delimited.read(source, decode(source, in, options, warnings), options, warnings);
        } catch (IOException | UncheckedIOException | InvalidPathException e) {
            throw unreadable(source, e);
        }
    }

    /** A whole text file. */
    public static String text(String name) {
        return text(name, bytes(name));
    }

    /** A whole small file. */
    public static byte[] bytes(String name) {
        try (InputStream in = new BufferedInputStream(open(name))) {
            byte[] bytes = in.readNBytes(MOST_TEXT_BYTES);
            if (in.read() >= 0)
                throw new InputException(name + " is over 64 MB, too large for a file of its kind; check the path");
            return bytes;
        } catch (IOException | InvalidPathException e) {
            throw unreadable(name, e);
        }
    }

    /** Whether these are a workbook's bytes, or compressed. */
    public static boolean isPacked(byte[] bytes) {
        return bytes.length > 3 && ((bytes[0] == 'P' && bytes[1] == 'K' && bytes[2] == 3) || bytes[0] == 0x1f);
    }

    public static String text(String name, byte[] bytes) {
        try {
            StringWriter text = new StringWriter();
            decode(name, new ByteArrayInputStream(bytes), new ReadOptions(), new ArrayList<>())
                    .transferTo(text);
            return text.toString().replaceAll("\r(?!\n)", "\n");
        } catch (IOException e) {
            throw unreadable(name, e);
        }
    }

    private static InputException unreadable(String source, Exception e) {
        if (e instanceof NoSuchFileException) return new InputException(source + " does not exist; check the path");
        if (e instanceof AccessDeniedException)
            return new InputException(source + " may not be read; check its permissions");
        Throwable cause = e.getCause() != null ? e.getCause() : e;
        return new InputException(
                source + " cannot be read (" + Objects.requireNonNullElse(cause.getMessage(), "it ends too soon")
                        + "); check that it is a whole data file");
    }

    private static BufferedReader decode(String source, InputStream in, ReadOptions options, List<Note> warnings)
            throws IOException {
        in.mark(SAMPLE + 1);
        byte[] head = in.readNBytes(SAMPLE);
        in.reset();
        Charset charset = options.encoding != null ? named(options.encoding) : detect(head);
        if (options.encoding == null && !charset.name().startsWith("UTF"))
            warnings.add(Note.of(
                    "encoding-guessed",
                    source + " is not UTF-8, and was read as windows-1252; if its names look wrong, give --encoding"));
        if (new String(head, charset).indexOf(0) >= 0)
            throw new InputException(source + " is not text; save it as CSV or .xlsx, or give --encoding");
        BufferedReader reader = new BufferedReader(new InputStreamReader(in, charset));
        do {
            reader.mark(1);
        } while (reader.read() == '\ufeff');
        reader.reset();
        return reader;
    }

    private static Charset named(String name) {
        try {
            return Charset.forName(name);
        } catch (IllegalArgumentException unknown) {
            throw new InputException("there is no encoding '" + name + "'; try UTF-8, UTF-16LE or windows-1252");
        }
    }

    private static Charset detect(byte[] head) {
        int[] zeros = new int[2];
        for (int i = 0; i < head.length; i++) zeros[i % 2] += head[i] == 0 ? 1 : 0;
        if (zeros[0] > head.length / 5 && zeros[1] > head.length / 5)
            return Charset.forName(head[0] == 0 ? "UTF-32BE" : "UTF-32LE");
        if (Math.max(zeros[0], zeros[1]) > head.length / 8)
            return zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
        boolean malformed = StandardCharsets.UTF_8
                .newDecoder()
                .decode(ByteBuffer.wrap(head), CharBuffer.allocate(head.length), head.length < SAMPLE)
                .isError();
        return malformed ? Charset.forName("windows-1252") : StandardCharsets.UTF_8;
    }

    private static boolean startsWith(InputStream in, int... magic) throws IOException {
        in.mark(magic.length);
        byte[] head = in.readNBytes(magic.length);
        in.reset();
        return head.length == magic.length
                && IntStream.range(0, magic.length).allMatch(i -> head[i] == (byte) magic[i]);
    }
}
