package dev.bootfit.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReportTest {
    private static final String HOSTILE = "=1+1,</script><b>\n1,1\n2,3\n3,2\n4,6\n";

    @TempDir
    Path folder;

    @Test
    void usersTextStaysText() throws IOException {
        Run run = Run.of(
                "boot - --statistic 'mean(`=1+1`)' --statistic '-mean(`</script><b>`)' --replicates 500 --report "
                        + folder.resolve("r.html") + " --samples " + folder.resolve("s.csv"),
                HOSTILE);
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(Files.readString(folder.resolve("r.html")))
                .doesNotContain("</script><b>")
                .contains("&lt;/script&gt;&lt;b&gt;", "seed 1");
        assertThat(Files.readAllLines(folder.resolve("s.csv")).get(0)).isEqualTo("mean(`=1+1`),'-mean(`</script><b>`)");
    }

    @Test
    void outputsNeverReplaceAnInputOrEachOther() throws IOException {
        Path data = Files.writeString(folder.resolve("a.csv"), Run.A);
        assertThat(Run.of("fit " + data + " --model line --report " + data).status())
                .isEqualTo(2);
        assertThat(Run.of("fit " + data + " --model line --report " + folder.resolve("b") + " --samples "
                                + folder.resolve("b"))
                        .status())
                .isEqualTo(2);
        assertThat(data).hasContent(Run.A);
        assertThat(folder.toFile().list()).containsExactly("a.csv");
    }

    @Tag("tools")
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "fit - --model line --sx 0.2 --sy 1|9|&lt;/script&gt;&lt;b&gt;</text>",
                "study examples/ratio.toml|6|Coverage for k</text>",
                "boot examples/decay.csv --statistic mean(y)|1|bca limits</text>"
            })
    void everyPlotIsDrawnInChromium(String command, int plots, String text) throws Exception {
        Path page = folder.resolve("r.html");
        assertThat(Run.of(command + " --replicates 2000 --report " + page, HOSTILE)
                        .status())
                .isZero();
        List<String> browser = new ArrayList<>(Run.words(
                "chromium --headless --disable-gpu --disable-quic --no-first-run --disable-background-networking --disable-component-update --disable-sync"
                        + " --enable-logging=stderr --dump-dom --user-data-dir=" + folder.resolve("profile") + " "
                        + page.toUri()));
        if (System.getProperty("user.name").equals("root")) browser.add(1, "--no-sandbox");
        Run shown = Run.finish(new ProcessBuilder(browser));
        String body = shown.out();
        assertThat(body.split("<svg", -1)).hasSize(plots + 1);
        assertThat(body).contains(text).doesNotContain("<b>", "<script");
        assertThat(shown.err()).doesNotContain("Uncaught", "Content Security Policy");
    }
}
