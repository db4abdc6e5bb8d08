package dev.bootfit.cli.terminal;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;

/** Standard output or error. A reader that has stopped reading, as {@code head} does, has all that it wanted, so the rest is dropped. */
public final class StandardStream extends OutputStream {
    private final OutputStream out;
    private boolean unread;

    public StandardStream(FileDescriptor stream) {
        out = new FileOutputStream(stream);
    }

    @Override
    public void write(int one) throws IOException {
        write(new byte[] {(byte) one}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int from, int length) throws IOException {
        try {
            if (!unread) out.write(bytes, from, length);
        } catch (IOException e) {
            unread = String.valueOf(e.getMessage())
                    .matches("(?i).*(broken pipe|pipe is being closed|pipe has been ended).*");
            if (!unread) throw e;
        }
    }
}
