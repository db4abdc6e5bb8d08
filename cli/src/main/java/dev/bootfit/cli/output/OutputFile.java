package dev.bootfit.cli.output;

import dev.bootfit.cli.terminal.StandardStream;
import dev.bootfit.data.InputException;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermission;
import java.util.EnumSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A file that appears whole or not at all, and never in place of an input. */
public final class OutputFile {
    /** Writes the content. */
    public interface Content {
        void writeTo(Writer out) throws IOException;
    }

    private static final Pattern STREAM = Pattern.compile("/(?:dev|proc/[^/]+)/fd/([0-9]+)");

    private final Path path;

    /** Checks the place now, so that a long run is not lost to a mistyped folder. */
    public OutputFile(Path path) {
        this.path = path;
        Path folder = path.toAbsolutePath().getParent();
        if (folder == null || Files.isDirectory(path)) throw new InputException(path + " is a folder; name a file");
        if (!Files.isDirectory(folder))
            throw new InputException(path + " cannot be written, since its folder does not exist");
    }

    public void checkNot(String other) {
        if (isSame(Path.of(other)))
            throw new InputException(
                    path + " is also another file of this command, and would be overwritten; choose another name");
    }

    private boolean isSame(Path other) {
        try {
            return (Files.exists(path) && Files.exists(other))
                    ? Files.isSameFile(path, other)
                    : path.toAbsolutePath()
                            .normalize()
                            .equals(other.toAbsolutePath().normalize());
        } catch (IOException | InvalidPathException e) {
            throw new InputException(path + " cannot be examined: " + e.getMessage());
        }
    }

    /** Writes bytes. */
    public interface Bytes {
        void writeTo(OutputStream out) throws IOException;
    }

    public void write(Content content) {
        writeBytes(out -> {
            Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
            content.writeTo(text);
            text.flush();
        });
    }

    public void writeBytes(Bytes content) {
        try {
            // A pipe, a device or a stream that the shell has opened must be written to, not replaced.
            String stream = stream();
            if (stream.equals("1") || stream.equals("2"))
                content.writeTo(new StandardStream(stream.equals("1") ? FileDescriptor.out : FileDescriptor.err));
            else if (!stream.isEmpty() || (Files.exists(path) && !Files.isRegularFile(path)))
                writeTo(path, true, content);
            else replace(Files.exists(path) ? path.toRealPath() : path, content);
        } catch (IOException | UncheckedIOException e) {
            throw new InputException(
                    path + " cannot be written: " + e.getMessage() + "; check the disk's space and permissions");
        }
    }

    /** The number of the open stream that the path stands for, through any links; empty if it is none. */
    private String stream() throws IOException {
        Path at = path.toAbsolutePath().normalize();
        for (int links = 0; links < 40; links++) {
            Matcher open = STREAM.matcher(at.toString());
            if (open.matches()) return open.group(1);
            if (!Files.isSymbolicLink(at)) break;
            at = at.resolveSibling(Files.readSymbolicLink(at)).normalize();
        }
        return "";
    }

    private static void replace(Path target, Bytes content) throws IOException {
        Path partial = target.resolveSibling(
                "." + target.getFileName() + "." + ProcessHandle.current().pid() + ".partial");
        try {
            if (Files.exists(target) && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
                Files.write(partial, new byte[0]);
                Files.setPosixFilePermissions(
                        partial, EnumSet.of(PosixFilePermission.OWNER_READ, PosixFilePermission.OWNER_WRITE));
                writeTo(partial, false, content);
                Files.setPosixFilePermissions(partial, Files.getPosixFilePermissions(target));
            } else {
                writeTo(partial, false, content);
            }
            Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(partial);
        }
    }

    private static void writeTo(Path file, boolean append, Bytes content) throws IOException {
        try (FileOutputStream out = new FileOutputStream(file.toFile(), append)) {
            content.writeTo(out);
            if (Files.isRegularFile(file)) out.getFD().sync();
        }
    }
}
