package dev.bootfit.cli.reader;

import dev.bootfit.cli.table.Cells;
import dev.bootfit.data.InputException;
import dev.bootfit.result.Note;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Tells apart tables that stand one below the other, and gives the rows of the chosen one, or of all. A new one starts after two empty
 * lines, after an empty line and a title, after a header, or where the first column starts again after any gap.
 */
final class Blocks implements Iterator<Row> {
    private static final int MOST_BETWEEN = 200;

    /** A run of rows of numbers, with the words that stand above it. */
    private static final class Block {
        final Row first;
        final List<Row> above;
        int rows;

        Block(Row first, List<Row> above) {
            this.first = first;
            this.above = above;
        }

        /** Settings have a label before their values, and no header just above them. */
        boolean isSettings() {
            return !first.cell(0).isEmpty()
                    && !Cells.isValue(first.cell(0))
                    && (above.isEmpty() || !heads(above.get(above.size() - 1), first));
        }

        List<List<String>> header() {
            return above.stream()
                    .filter(row -> !row.isComment() && row.size() >= Math.max(2, first.size() - 1) && !row.hasNumber())
                    .map(Row::cells)
                    .toList();
        }
    }

    private final String source;
    private final Iterator<Row> rows;
    private final @Nullable Integer chosen;
    private final List<Block> blocks = new ArrayList<>();
    private final List<Row> between = new ArrayList<>();
    private final Deque<Row> ready = new ArrayDeque<>();
    private Row last = new Row(0, List.of());

    Blocks(String source, Iterator<Row> rows, @Nullable Integer chosen) {
        if (chosen != null && chosen < 1) throw new InputException("--block counts from 1; got " + chosen);
        this.source = source;
        this.rows = rows;
        this.chosen = chosen;
    }

    @Override
    public boolean hasNext() {
        while (ready.isEmpty() && rows.hasNext()) take(rows.next());
        if (ready.isEmpty()) release();
        if (ready.isEmpty() && chosen != null && chosen > Math.max(1, blocks.size()))
            throw new InputException(
                    "--block: " + source + " has " + describe(blocks) + "; choose one of those, or give --lines");
        return !ready.isEmpty();
    }

    @Override
    public Row next() {
        if (!hasNext()) throw new NoSuchElementException();
        return ready.remove();
    }

    private void take(Row row) {
        if (!row.isNumeric()) {
            if (between.size() == MOST_BETWEEN) release();
            between.add(row);
            return;
        }
        // A lone row of numbers above a header is a setting, and no table.
        if (blocks.size() == 1 && current().rows == 1 && !between.isEmpty()) blocks.clear();
        if (blocks.isEmpty() || startsAnother(row)) begin(row);
        current().rows++;
        last = row;
        between.add(row);
        release();
    }

    private Block current() {
        return blocks.get(blocks.size() - 1);
    }

    private boolean startsAnother(Row row) {
        int gap = row.line() - last.lastLine() - 1;
        if (gap == 0
                || current().rows < 2
                || between.stream()
                        .anyMatch(other -> !other.isComment() && other.hasNumber() && other.size() == row.size()))
            return false;
        int empty = gap - between.size();
        // One word in every column, such as ERR, is a reading that failed.
        boolean headed = between.stream()
                .anyMatch(
                        other -> heads(other, row) && Set.copyOf(other.cells()).size() > 1);
        boolean titled = between.stream().anyMatch(other -> !other.isComment() && other.size() == 1)
                && row.size() != last.size()
                && row.numbers() != last.numbers();
        boolean again = row.size() > 1
                && row.cell(0).equals(current().first.cell(0))
                && !row.cell(0).equals(last.cell(0));
        return empty >= 2 || (empty == 1 && !between.isEmpty()) || headed || titled || again;
    }

    /** Whether there is a word over every number of a row. The first column may be an indent, or an index with no name. */
    private static boolean heads(Row words, Row row) {
        return !words.isComment()
                && words.size() >= 2
                && IntStream.range(row.size() > 2 ? 1 : 0, row.size())
                        .noneMatch(k -> Cells.isMissing(words.cell(k)) && Row.looksLikeNumber(row.cell(k)));
    }

    private void begin(Row row) {

        Block block = new Block(row, List.copyOf(between));
        if (chosen == null && !blocks.isEmpty() && isLike(current(), block, blocks.size())) between.clear();
        if (chosen != null
                && chosen == blocks.size() + 1
                && !blocks.isEmpty()
                && block.header().isEmpty()
                && blocks.get(0).first.size() == row.size()) {
            between.removeIf(other -> !other.isComment());
            between.addAll(0, blocks.get(0).above);
        }
        blocks.add(block);
    }

    /** Whether a block has the columns of the one before it. So many stand before it in all. */
    private boolean isLike(Block earlier, Block block, int before) {
        List<List<String>> header = block.header();
        boolean sameNames = header.isEmpty()
                || blocks.stream()
                        .limit(Math.min(before, 10))
                        .anyMatch(other -> other.header().contains(header.get(header.size() - 1)));
        return sameNames && (earlier.first.size() == block.first.size() || block.above.isEmpty());
    }

    private void release() {
        if (chosen == null || chosen == Math.max(1, blocks.size())) ready.addAll(between);
        between.clear();
    }

    /** What to add to a message on a row that does not fit the table. */
    String hint() {
        return chosen == null && blocks.size() > 1 ? ". The file has several blocks; choose one with --block" : "";
    }

    /** What the user should know, once the table has been found on these lines. */
    Optional<Note> warning(int firstLine, int lastLine) {
        if (chosen != null) return Optional.empty();
        boolean pooled = false;
        for (int k = 1; k < blocks.size(); k++) {
            Block block = blocks.get(k);
            if (block.first.line() <= firstLine || block.first.line() > lastLine) continue;
            if (!isLike(blocks.get(k - 1), block, k))
                throw new InputException(source + ", line " + block.first.line()
                        + ": a table with other columns starts here; choose one of the " + describe(blocks)
                        + " with --block");
            pooled = true;
        }
        if (pooled)
            return Optional.of(Note.of(
                    "blocks-pooled",
                    source + " has " + describe(blocks)
                            + ", and their rows were pooled; to use one alone give --block"));
        return blocks.stream()
                                .filter(block ->
                                        block.rows >= 3 && (block.first.line() >= firstLine || !block.isSettings()))
                                .count()
                        > 1
                ? Optional.of(Note.of(
                        "block-chosen",
                        source + " has " + describe(blocks) + ", and only that on line " + firstLine
                                + " was read; for another give --block"))
                : Optional.empty();
    }

    private static String describe(List<Block> some) {
        if (some.size() < 2) return "one block of numbers";
        return some.size() + " blocks of numbers (from lines "
                + some.stream()
                        .limit(6)
                        .map(block -> Integer.toString(block.first.line()))
                        .collect(Collectors.joining(", "))
                + (some.size() > 6 ? " and more)" : ")");
    }
}
