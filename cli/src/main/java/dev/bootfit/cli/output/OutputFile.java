package dev.bootfit.cli.output;

import dev.bootfit.cli.terminal.StandardStream;
import dev.bootfit.data.InputException;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.EnumSet;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A file that appears whole or not at all, and never in place of an input. */
public final class OutputFile {
    /** Writes the content. */
    public interface Content {
        void writeTo(Writer out) throws IOException;
    }

    private static final Pattern STREAM = Pattern.compile("/(?:dev|proc/[^/]+)/fd/([0-9]+)");

    private final Path path;

    /** Whether a new content stands in the file's place, and whether none may come to. Ctrl-C asks from a thread of its own. */
    private boolean replaced, abandoned;

    /** The file in which the content grows, while there is one. */
    private @Nullable Path partial;

    /** Checks the place now, so that a long run is not lost to a mistyped folder, a protected file or a full disk. */
    public OutputFile(Path path) {
        this.path = path;
        Path folder = path.toAbsolutePath().getParent();
        if (folder == null || Files.isDirectory(path)) throw new InputException(path + " is a folder; name a file");
        if (!Files.isDirectory(folder))
            throw new InputException(path + " cannot be written, since its folder does not exist");
        try {
            if (!stream().isEmpty()) return;
            checkUnprotected();
            if (isReplaceable()) probe();
        } catch (IOException e) {
            throw unwritable(e);
        }
    }

    /** A file is replaced through its folder, and the superuser may write anything, so the system would not stop either. */
    private void checkUnprotected() throws IOException {
        if (!Files.exists(path)) return;
        if (!Files.isWritable(path)
                || (hasPermissions(path)
                        && !Files.getPosixFilePermissions(path).contains(PosixFilePermission.OWNER_WRITE)))
            throw new InputException(
                    path + " is write-protected, and is left as it is; choose another name, or allow writing to it");
    }

    /** Only a trial tells of a read-only or full disk, or of a quota. */
    private void probe() throws IOException {
        try (FileChannel trial = begin(target())) {
            trial.write(ByteBuffer.allocate(1));
        } finally {
            discard();
        }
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
            if (isStandardOutput()) content.writeTo(new StandardStream(FileDescriptor.out));
            else if (stream().equals("2")) content.writeTo(new StandardStream(FileDescriptor.err));
            else if (isReplaceable()) replace(content);
            else {
                try (OutputStream out = new FileOutputStream(path.toFile(), true)) {
                    content.writeTo(out);
                }
            }
        } catch (IOException e) {
            throw unwritable(e);
        } catch (UncheckedIOException e) {
            throw unwritable(Objects.requireNonNull(e.getCause()));
        }
    }

    public boolean isStandardOutput() {
        try {
            return stream().equals("1");
        } catch (IOException e) {
            throw unwritable(e);
        }
    }

    /** Gives up a write that is under way or still to come, and leaves no trace of it. False if the file is already in place. */
    public synchronized boolean abandon() {
        abandoned = true;
        discard();
        return !replaced;
    }

    /** The system's own message may name only the partial file, which means nothing to the user. */
    private InputException unwritable(IOException e) {
        String reason = e instanceof FileSystemException refusal
                ? Objects.requireNonNullElse(refusal.getReason(), "no file can be made in its folder")
                : e.getMessage();
        return new InputException(path + " cannot be written: " + reason + "; check the disk's space and permissions");
    }

    /** A pipe, a device or a stream that the shell has opened must be written to, not replaced. */
    private boolean isReplaceable() throws IOException {
        return stream().isEmpty() && (!Files.exists(path) || Files.isRegularFile(path));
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

    private Path target() throws IOException {
        return Files.exists(path) ? path.toRealPath() : path;
    }

    private static boolean hasPermissions(Path file) {
        return Files.exists(file) && Files.getFileAttributeView(file, PosixFileAttributeView.class) != null;
    }

    private void replace(Bytes content) throws IOException {
        Path target = target();
        try {
            try (FileChannel out = begin(target)) {
                content.writeTo(Channels.newOutputStream(out));
                out.force(true);
            }
            commit(target);
        } finally {
            discard();
        }
    }

    private synchronized FileChannel begin(Path target) throws IOException {
        if (abandoned) throw new InterruptedIOException("interrupted");
        partial = target.resolveSibling(
                "." + target.getFileName() + "." + ProcessHandle.current().pid() + ".partial");
        // The old file may be private, so the new one is until it takes over the old one's permissions.
        FileAttribute<?>[] access = hasPermissions(target)
                ? new FileAttribute<?>[] {
                    PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------"))
                }
                : new FileAttribute<?>[0];
        Files.deleteIfExists(partial);
        return FileChannel.open(partial, EnumSet.of(StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE), access);
    }

    private synchronized void commit(Path target) throws IOException {
        if (partial == null) throw new InterruptedIOException("interrupted");
        checkUnprotected();
        if (hasPermissions(target)) Files.setPosixFilePermissions(partial, Files.getPosixFilePermissions(target));
        Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
        replaced = true;
    }

    private synchronized void discard() {
        if (partial != null) partial.toFile().delete();
        partial = null;
    }

    @Override
    public String toString() {
        return path.toString();
    }
}
