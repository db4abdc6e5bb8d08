package dev.bootfit.internal.engine.summary;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Any number of values in bounded memory: counts in bins, and exact moments. A bin spans at most 1/4096 of its distance
 * from the middle plus the unit, which a {@link BinOrigin} chooses, so light and heavy tails are resolved alike. Ranks are interpolated in a bin.
 */
public final class Sketch implements Ranks, Serializable {
    private static final int BITS = 12;
    private static final int PAGE = 1 << BITS;
    private static final int EXPONENTS = 2048;
    private static final int FIRST_EXPONENT = 1023;

    /** The bins on each side that nearly all values fall into. */
    private static final int NEAR = 5 * PAGE;

    private static final long serialVersionUID = 1;

    /** Counts of the near bins that are not yet in their pages. Being bytes, they stay in the processor's cache. */
    private final byte[] recent = new byte[2 * NEAR];

    private double middle = Double.NaN;
    private double unit = 1;

    /** Of its first values; null if it has been read or copied. */
    private transient @Nullable BinOrigin central;

    private double least = Double.POSITIVE_INFINITY;
    private double most = Double.NEGATIVE_INFINITY;
    /** Minus infinity, exactly the middle, plus infinity, and NaN. */
    private final long[] special = new long[4];
    /** Below the middle, then above it; a page for each power of two. */
    private final long[] @Nullable [] pages = new long[2 * EXPONENTS][];

    private Moments moments = Moments.NONE;

    /** The bins that hold something, in order: their ends, and the count up to each. Made at the first question. */
    private final DoubleArrayList lows = new DoubleArrayList();

    private final DoubleArrayList highs = new DoubleArrayList();
    private final LongArrayList totals = new LongArrayList();

    /** An empty sketch with the bins of this one. */
    Sketch emptyLike() {
        Sketch empty = new Sketch();
        empty.middle = middle;
        empty.unit = unit;
        return empty;
    }

    /** Whether it has met a finite value, and so has laid out its bins. */
    boolean hasBins() {
        return !Double.isNaN(middle);
    }

    /** Adds the values that were counted in a sketch with the same bins, and their moments part by part. */
    void add(Sketch counted, List<Moments> parts) {
        for (Moments part : parts) moments = moments.plus(part);
        least = Math.min(least, counted.least);
        most = Math.max(most, counted.most);
        for (int i = 0; i < special.length; i++) special[i] += counted.special[i];
        counted.settle();
        for (int index = 0; index < pages.length; index++) {
            long[] page = counted.pages[index];
            for (int i = 0; page != null && i < PAGE; i++) page(index)[i] += page[i];
        }
    }

    public void add(double[] values) {
        Moments part = Moments.of(values, values.length);
        if (Double.isNaN(middle) && part.count() > 0) {
            central = BinOrigin.central(values);
            BinOrigin origin = central.orEdge(values);
            middle = origin.middle();
            unit = origin.unit();
        }
        moments = moments.plus(part);
        count(values);
    }

    void count(double[] values) {
        double inverse = 1 / unit;
        for (double value : values) {
            if (!Double.isFinite(value) || value == middle) {
                special[Double.isNaN(value) ? 3 : value == middle ? 1 : value < 0 ? 0 : 2]++;
                continue;
            }
            if (value < least) least = value;
            if (value > most) most = value;
            long bits = Double.doubleToRawLongBits(1 + Math.abs(value - middle) * inverse);
            // A branch on the side would be guessed wrong half the time.
            int side = (int) (Double.doubleToRawLongBits(middle - value) >>> 63);
            int bin = (int) (bits >>> (52 - BITS)) - FIRST_EXPONENT * PAGE;
            if (bin >= NEAR) page(FIRST_EXPONENT + bin / PAGE + side * EXPONENTS)[bin % PAGE]++;
            else if (++recent[side * NEAR + bin] == 0) carry(side * NEAR + bin, 256);
        }
    }

    private void carry(int place, int count) {
        page(FIRST_EXPONENT + place % NEAR / PAGE + place / NEAR * EXPONENTS)[place % PAGE] += count;
    }

    private void settle() {
        for (int place = 0; place < recent.length; place++) if (recent[place] != 0) carry(place, recent[place] & 0xff);
        Arrays.fill(recent, (byte) 0);
    }

    /** Whether the first values of the two had one median and one spread, or one crowded edge, to about 0.002 standard deviations. */
    public boolean beganLike(Sketch other) {
        if (Double.isNaN(middle)) return Double.isNaN(other.middle);
        BinOrigin plain = central == null ? new BinOrigin(middle, unit) : central;
        double tolerance = 0.006 * plain.unit() + 1e-9 * Math.abs(plain.middle());
        return Stream.of(plain, new BinOrigin(middle, unit))
                .anyMatch(origin -> Math.abs(origin.middle() - other.middle) <= tolerance
                        && Math.abs(origin.unit() - other.unit) <= tolerance);
    }

    private long[] page(int index) {
        long[] page = pages[index];
        if (page == null) {
            page = new long[PAGE];
            pages[index] = page;
        }
        return page;
    }

    @Override
    public long size() {
        return moments.count() + special[0] + special[2];
    }

    @Override
    public long missing() {
        return special[3];
    }

    @Override
    public Moments moments() {
        return moments;
    }

    @Override
    public synchronized double at(long rank) {
        int bin = bin(rank);
        double low = lows.getDouble(bin);
        long before = bin == 0 ? 0 : totals.getLong(bin - 1);
        return low == highs.getDouble(bin)
                ? low
                : low
                        + (highs.getDouble(bin) - low)
                                * ((double) (rank - before) + 0.5)
                                / (double) (totals.getLong(bin) - before);
    }

    @Override
    public synchronized double least() {
        return lows.getDouble(bin(0));
    }

    @Override
    public synchronized double blur(long rank) {
        int bin = bin(rank);
        long count = totals.getLong(bin) - (bin == 0 ? 0 : totals.getLong(bin - 1));
        boolean isCoarse = count > 1 && 20 * count > Math.min(rank, size() - rank);
        return isCoarse && highs.getDouble(bin) > lows.getDouble(bin) ? highs.getDouble(bin) - lows.getDouble(bin) : 0;
    }

    private int bin(long rank) {
        index();
        int found = Arrays.binarySearch(totals.elements(), 0, totals.size(), rank + 1);
        return found < 0 ? ~found : found;
    }

    @Override
    public synchronized long below(double value) {
        long low = 0;
        long high = size();
        while (low < high) {
            long rank = (low + high) >>> 1;
            if (at(rank) < value) low = rank + 1;
            else high = rank;
        }
        return low;
    }

    private void index() {
        if (!totals.isEmpty()) return;
        settle();
        append(Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY, special[0]);
        for (int exponent = EXPONENTS - 1; exponent >= 0; exponent--) {
            long[] page = pages[exponent];
            for (int i = PAGE - 1; page != null && i >= 0; i--)
                append(Math.max(least, middle - edge(exponent, i + 1)), middle - edge(exponent, i), page[i]);
        }
        append(middle, middle, special[1]);
        for (int exponent = 0; exponent < EXPONENTS; exponent++) {
            long[] page = pages[EXPONENTS + exponent];
            for (int i = 0; page != null && i < PAGE; i++)
                append(middle + edge(exponent, i), Math.min(most, middle + edge(exponent, i + 1)), page[i]);
        }
        append(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, special[2]);
    }

    private double edge(long exponent, long bin) {
        return (Double.longBitsToDouble((exponent << 52) + (bin << (52 - BITS))) - 1) * unit;
    }

    private void append(double low, double high, long count) {
        if (count == 0) return;
        lows.add(low);
        highs.add(high);
        totals.add(count + (totals.isEmpty() ? 0 : totals.getLong(totals.size() - 1)));
    }

    /** As checkpoints hold it. */
    public void write(DataOutput out) throws IOException {
        write(out, PageFormat.DENSE);
    }

    public void read(DataInput in) throws IOException {
        read(in, PageFormat.DENSE);
    }

    /** A sketch that is sent takes room for the bins that hold something, and not for its pages. */
    private Object writeReplace() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        write(new DataOutputStream(bytes), PageFormat.SPARSE);
        return new Sent(bytes.toByteArray());
    }

    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    private record Sent(byte[] bytes) implements Serializable {
        private Object readResolve() throws IOException {
            Sketch sketch = new Sketch();
            sketch.read(new DataInputStream(new ByteArrayInputStream(bytes)), PageFormat.SPARSE);
            return sketch;
        }
    }

    private void write(DataOutput out, PageFormat format) throws IOException {
        settle();
        for (double number :
                new double[] {middle, unit, least, most, moments.mean(), moments.m2(), moments.m3(), moments.m4()})
            out.writeDouble(number);
        out.writeLong(moments.count());
        for (long count : special) out.writeLong(count);
        for (int index = 0; index < pages.length; index++) {
            if (pages[index] == null) continue;
            out.writeInt(index);
            format.write(page(index), out);
        }
        out.writeInt(-1);
    }

    private void read(DataInput in, PageFormat format) throws IOException {
        double[] n = new double[8];
        for (int i = 0; i < n.length; i++) n[i] = in.readDouble();
        middle = n[0];
        unit = n[1];
        least = n[2];
        most = n[3];
        moments = new Moments(in.readLong(), n[4], n[5], n[6], n[7]);
        for (int i = 0; i < special.length; i++) special[i] = in.readLong();
        for (int index = in.readInt(); index >= 0; index = in.readInt()) format.read(page(index), in);
    }
}
