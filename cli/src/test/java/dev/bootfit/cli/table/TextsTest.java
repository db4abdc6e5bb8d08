package dev.bootfit.cli.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextsTest {
    @ParameterizedTest
    @ValueSource(ints = {3, 1_000_000})
    void everyTextComesBackWhetherFewOrManyAreDifferent(int kinds) {
        Random random = new Random(kinds);
        List<String> given = random.ints(30_001, 0, kinds)
                .mapToObj(k -> k % 7 == 0 ? "" : (k % 5 == 1 ? "µ𝜎" : "id ") + k)
                .toList();
        Texts texts = new Texts();
        given.forEach(texts::add);
        assertThat(IntStream.range(0, texts.size()).mapToObj(texts::get).toList())
                .isEqualTo(given);
    }
}
