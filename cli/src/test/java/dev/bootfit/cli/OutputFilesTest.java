package dev.bootfit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.bootfit.cli.output.CheckpointFile;
import dev.bootfit.cli.output.OutputFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** No file that cannot be written, and no Ctrl-C while one is, costs the result or an older file. */
@EnabledOnOs(OS.LINUX)
class OutputFilesTest {
    private static final String FIT = "fit examples/decay.csv --model decay --replicates 1100";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"--samples", "--report", "--csv", "--latex", "--plot", "--checkpoint"})
    void aProtectedFileIsRefusedBeforeTheRun(String option) throws IOException {
        Path file = Files.writeString(folder.resolve("old.svg"), "kept");
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("r--r--r--"));
        for (Path name : List.of(file, Files.createSymbolicLink(folder.resolve("link.svg"), file))) {
            Run run = Run.of(FIT + " " + option + " " + name);
            assertThat(run.status()).isEqualTo(2);
            assertThat(run.out()).isEmpty();
            assertThat(run.err()).contains(name.toString(), "write-protected");
            assertThat(file).hasContent("kept");
        }
    }

    /** Not even the superuser can make a file in /proc. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                FIT + " --samples",
                FIT + " --checkpoint",
                "boot examples/decay.csv --statistic mean(y) --samples",
                "validate examples/decay.csv --model decay --replicates 500 --samples",
                "study examples/ratio.toml --replicates 500 --samples",
                "summary examples/decay.csv --csv"
            })
    void aFolderThatCannotBeWrittenIsFoundBeforeTheRun(String command) {
        Run run = Run.of(command + " /proc/out.csv");
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains("/proc/out.csv", "cannot be written").doesNotContain("partial");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                FIT + " --samples /dev/full --csv",
                FIT + " --csv /dev/full --samples",
                "boot examples/decay.csv --statistic mean(y) --replicates 500 --samples /dev/full --latex",
                "validate examples/decay.csv --model decay --replicates 200 --samples /dev/full --csv"
            })
    void aDiskThatFillsCostsOnlyThatFile(String command) {
        assumeTrue(Files.exists(Path.of("/dev/full")));
        Path other = folder.resolve("other");
        Run run = Run.of(command + " " + other + " --json");
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.number("/schema")).isEqualTo(1);
        assertThat(run.err()).containsOnlyOnce("/dev/full");
        assertThat(other).isNotEmptyFile();
    }

    @Test
    void soundFilesAreWrittenWithoutAWordOrATrace() throws IOException {
        Files.writeString(folder.resolve("s.csv"), "old");
        Run run = Run.of(FIT + " --json --samples @s.csv --csv @t.csv --checkpoint @c".replace("@", folder + "/"));
        assertThat(run.status()).isZero();
        assertThat(run.err()).doesNotContain("written", "saved");
        assertThat(run.json().has("partial")).isFalse();
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("s.csv", "t.csv", "c");
        assertThat(Files.readAllLines(folder.resolve("s.csv"))).hasSize(1101);
    }

    @Test
    void aCheckpointThatFailsSaysSoOnceAndRecovers() throws IOException {
        Path place = Files.createDirectory(folder.resolve("place"));
        Path file = place.resolve("c");
        List<String> complaints = new ArrayList<>();
        CheckpointFile checkpoint = new CheckpointFile(
                file, new OutputFile(file), () -> "job", String::equals, complaints::add, () -> false);
        Files.delete(place);
        checkpoint.save("key", new byte[1]);
        checkpoint.finish();
        checkpoint.finish();
        assertThat(checkpoint.isFailing()).isTrue();
        Files.createDirectory(place);
        checkpoint.finish();
        assertThat(checkpoint.isFailing()).isFalse();
        assertThat(file).isNotEmptyFile();
        assertThat(complaints).singleElement().asString().contains("not being saved");
    }

    /** A test's children may ignore SIGINT, and SIGTERM takes the same path. */
    private Run interrupted(String command, Predicate<String> onceThereIs) throws Exception {
        Path out = folder.resolve("out");
        Path err = folder.resolve("err");
        Process process = Run.process(System.getProperty("java.home"), "-Dbootfit.checkpoint.millis=20", command)
                .directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile())
                .start();
        while (process.isAlive()
                && Arrays.stream(Objects.requireNonNull(folder.toFile().list())).noneMatch(onceThereIs))
            Thread.sleep(2);
        process.toHandle().destroy();
        return new Run(process.waitFor(), Files.readString(out), Files.readString(err));
    }

    @Test
    void aSignalWhileSamplesAreWrittenLeavesTheWholeResultAndTheOldFile() throws Exception {
        Files.writeString(folder.resolve("s.csv"), "old");
        Run run = interrupted(
                "fit examples/decay.csv --model line --replicates 4e6 --json --samples s.csv --csv t.csv",
                name -> name.startsWith(".s.csv")
                        && folder.resolve(name).toFile().length() > 1);
        assertThat(run.number("/resampling/used")).isEqualTo(4e6);
        assertThat(run.json().has("partial")).isFalse();
        assertThat(run.err()).containsPattern("written:\\s+t.csv;\\s+not\\s+written:\\s+s.csv");
        assertThat(folder.resolve("s.csv")).hasContent("old");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("s.csv", "t.csv", "out", "err");
    }

    @Test
    void aSignalInTheRunNamesTheFilesThatAreNotWritten() throws Exception {
        Run run = interrupted(
                "fit examples/decay.csv --model decay --replicates 1e9 --report r.html --checkpoint c", "c"::equals);
        assertThat(run.out()).startsWith("PARTIAL");
        assertThat(run.err()).containsPattern("not\\s+written:\\s+r.html");
        assertThat(folder.resolve("r.html")).doesNotExist();
    }
}
