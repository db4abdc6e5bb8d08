package dev.bootfit.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every flag, JSON key and exit status of a release is still there. */
class ReleasedInterfaceTest {
    /** A line of the record, with the keys under it. */
    static Stream<String> entries() throws IOException {
        List<String> entries = new ArrayList<>();
        for (String release : List.of("eb0a2c4", "cfe96a0"))
            entries.addAll(List.of(Files.readString(Path.of("src/test/resources/release-" + release + ".txt"))
                    .split("\n(?!/)")));
        return entries.stream().filter(entry -> !entry.startsWith("#"));
    }

    @ParameterizedTest
    @MethodSource("entries")
    void stillHolds(String entry) {
        List<String> lines = entry.lines().toList();
        String[] words = lines.get(0).split(" ", 3);
        if (words[0].equals("flags")) {
            String help = Run.of(words[1] + " --help").printed();
            assertThat(words[2].split(" "))
                    .allSatisfy(flag -> assertThat(help).containsPattern("(?m)^ {2,6}(-\\w, )?" + flag + "[= \n]"));
            return;
        }
        Run run = Run.of(words[2]);
        assertThat(run.status()).as(run.err()).isEqualTo(Integer.parseInt(words[1]));
        if (lines.size() > 1) assertThat(keys(run.json(), "")).containsAll(lines.subList(1, lines.size()));
    }

    private static Stream<String> keys(JsonNode node, String path) {
        if (node.isArray()) return node.valueStream().flatMap(item -> keys(item, path + "/*"));
        return node.isObject()
                ? node.propertyStream().flatMap(field -> keys(field.getValue(), path + "/" + field.getKey()))
                : Stream.of(path);
    }
}
