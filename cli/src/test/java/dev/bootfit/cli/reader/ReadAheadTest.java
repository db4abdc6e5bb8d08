package dev.bootfit.cli.reader;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReadAheadTest {
    private static Iterator<Row> rows(int count, int faultyLine) {
        return IntStream.range(0, count)
                .mapToObj(line -> {
                    if (line == faultyLine) throw new IllegalStateException("line " + line);
                    return new Row(line, List.of("1"));
                })
                .iterator();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 16_383, 16_384, 16_385, 70_000})
    void everyRowComesOnceAndInOrderAndAFaultOnlyAfterThem(int count) {
        List<Integer> expected = IntStream.range(0, count).boxed().toList();
        List<Integer> lines = new ArrayList<>();
        new ReadAhead(rows(count, -1)).forEachRemaining(row -> lines.add(row.line()));
        assertThat(lines).isEqualTo(expected);

        lines.clear();
        ReadAhead faulty = new ReadAhead(rows(count + 5, count));
        assertThatThrownBy(() -> faulty.forEachRemaining(row -> lines.add(row.line())))
                .hasMessage("line " + count);
        assertThat(lines).isEqualTo(expected);
    }
}
