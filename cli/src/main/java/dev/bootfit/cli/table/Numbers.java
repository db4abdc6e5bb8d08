package dev.bootfit.cli.table;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A list of numbers that grows a page at a time, so that a long one is never copied and has no room to spare. */
final class Numbers {
    private static final int BITS = 15, PAGE = 1 << BITS;

    private double[][] pages = {new double[16]};
    private int size;

    int size() {
        return size;
    }

    double getDouble(int index) {
        return pages[index >> BITS][index & (PAGE - 1)];
    }

    void add(double value) {
        int page = size >> BITS, place = size & (PAGE - 1);
        if (page == pages.length) pages = Arrays.copyOf(pages, 2 * page);
        if (page > 0 && place == 0) pages[page] = new double[PAGE];
        else if (place == pages[page].length) pages[page] = Arrays.copyOf(pages[page], 2 * place);
        pages[page][place] = value;
        size++;
    }

    /** Drops those from this place on. */
    void truncate(int length) {
        size = length;
    }

    DoubleStream stream() {
        return IntStream.range(0, size).mapToDouble(this::getDouble);
    }
}
