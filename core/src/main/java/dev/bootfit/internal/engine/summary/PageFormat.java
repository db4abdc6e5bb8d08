package dev.bootfit.internal.engine.summary;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** How a page of a {@link Sketch}'s counts is written. */
enum PageFormat {
    /** Eight bytes for every bin. */
    DENSE {
        @Override
        void write(long[] page, DataOutput out) throws IOException {
            for (long count : page) out.writeLong(count);
        }

        @Override
        void read(long[] page, DataInput in) throws IOException {
            for (int i = 0; i < page.length; i++) page[i] = in.readLong();
        }
    },

    /** For each bin that holds something, the step to it and its count, in as few bytes as they need. A step of 0 ends the page. */
    SPARSE {
        @Override
        void write(long[] page, DataOutput out) throws IOException {
            int last = -1;
            for (int i = 0; i < page.length; i++) {
                if (page[i] == 0) continue;
                writeNumber(i - last, out);
                writeNumber(page[i], out);
                last = i;
            }
            writeNumber(0, out);
        }

        @Override
        void read(long[] page, DataInput in) throws IOException {
            int at = -1;
            for (long step = readNumber(in); step != 0; step = readNumber(in)) {
                at += (int) step;
                page[at] = readNumber(in);
            }
        }
    };

    abstract void write(long[] page, DataOutput out) throws IOException;

    /** Fills an empty page. */
    abstract void read(long[] page, DataInput in) throws IOException;

    /** Seven bits to a byte, the lowest first. The top bit says that more follow. */
    private static void writeNumber(long number, DataOutput out) throws IOException {
        long rest = number;
        for (; rest >= 0x80; rest >>>= 7) out.writeByte((int) rest | 0x80);
        out.writeByte((int) rest);
    }

    private static long readNumber(DataInput in) throws IOException {
        long number = 0;
        for (int shift = 0; ; shift += 7) {
            byte next = in.readByte();
            number |= (next & 0x7fL) << shift;
            if (next >= 0) return number;
        }
    }
}
