package dev.bootfit.internal.simulate.scheme;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BlockSchemeTest {
    private static Scheme blocks(String name, int length) {
        Scheme usual = Scheme.named(name);
        return new Scheme(usual.kind(), usual.noise(), List.of(), List.of(), length, usual.inner());
    }

    @ParameterizedTest
    @ValueSource(strings = {"block", "stationary"})
    void fewerThanTenBlocksAreTooFew(String name) {
        assertThat(BlockScheme.tooFewBlocks(blocks(name, 50), 60).orElseThrow().text())
                .contains("too few blocks", "at most 6,");
        assertThat(BlockScheme.tooFewBlocks(blocks(name, 7), 60)).isPresent();
        assertThat(BlockScheme.tooFewBlocks(blocks(name, 6), 60)).isEmpty();
    }

    @Test
    void theDefaultLengthAndOtherSchemesGetNoWarning() {
        for (int rows = 4; rows < 200; rows++)
            assertThat(BlockScheme.tooFewBlocks(blocks("block", 0), rows)).isEmpty();
        assertThat(BlockScheme.tooFewBlocks(Scheme.named("cases"), 5)).isEmpty();
    }
}
