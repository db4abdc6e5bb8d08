package dev.bootfit.cli.reader;

import dev.bootfit.data.InputException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;

/** Ends the reading of a compressed file that unpacks to too much. */
final class CappedStream extends FilterInputStream {
    static final long MOST_BYTES = 1L << 31;

    private final String source;
    private long count;

    CappedStream(InputStream in, String source, long already) {
        super(in);
        count = already;
        this.source = source;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
        int read = super.read(bytes, offset, length);
        count += Math.max(0, read);
        if (count > MOST_BYTES)
            throw new InputException(
                    source + " unpacks to more than 2 GiB; if that is right, unpack it yourself or save it as CSV");
        return read;
    }
}
