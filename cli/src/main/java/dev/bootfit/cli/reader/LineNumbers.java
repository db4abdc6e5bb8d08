package dev.bootfit.cli.reader;

import it.unimi.dsi.fastutil.ints.AbstractIntList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Objects;

/** The line of each row of a file. Most follow the one before, so only the places where they do not are kept. */
final class LineNumbers extends AbstractIntList {
    private final IntArrayList firstRows = new IntArrayList(), firstLines = new IntArrayList();
    private int size, last;

    @Override
    public boolean add(int line) {
        if (size == 0 || line != last + 1) {
            firstRows.add(size);
            firstLines.add(line);
        }
        last = line;
        size++;
        return true;
    }

    @Override
    public int getInt(int row) {
        int found = Arrays.binarySearch(firstRows.elements(), 0, firstRows.size(), Objects.checkIndex(row, size));
        int run = found >= 0 ? found : -found - 2;
        return firstLines.getInt(run) + row - firstRows.getInt(run);
    }

    @Override
    public int size() {
        return size;
    }

    /** Drops the rows from this one on. None may be added afterwards. */
    @Override
    public void size(int rows) {
        size = Math.min(size, rows);
    }
}
