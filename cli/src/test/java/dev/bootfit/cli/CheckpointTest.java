package dev.bootfit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.bootfit.cli.output.OutputFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CheckpointTest {
    private static final String JOB = "fit examples/decay.csv --model 'a*exp(-k*x)+c' --json --replicates ";
    private static final Path FIXTURES = Path.of("src/test/resources/version-1");

    @TempDir
    Path folder;

    private ProcessBuilder process(String command) {
        return Run.process(System.getProperty("java.home"), "-Dbootfit.checkpoint.millis=20 -Xmx256m", command)
                .redirectError(ProcessBuilder.Redirect.DISCARD);
    }

    private static void awaitChange(Path file, Process process) throws Exception {
        Object before = Files.exists(file) ? Files.getLastModifiedTime(file) : null;
        while (process.isAlive()
                && !(Files.exists(file) && !Files.getLastModifiedTime(file).equals(before))) Thread.sleep(2);
    }

    @Tag("slow")
    @Test
    void twentyKillsAndAnExtensionEndWithTheBitsOfAnUnbrokenRun() throws Exception {
        Path file = folder.resolve("c");
        Random random = new Random(1);
        for (int kill = 0; kill < 20; kill++) {
            Process process =
                    process(JOB + "1e9 --threads 1 --checkpoint " + file).start();
            awaitChange(file, process);
            Thread.sleep(random.nextInt(60));
            assertThat(process.isAlive()).isTrue();
            process.destroyForcibly().waitFor();
        }
        assertThat(Run.of(JOB + "4e6 --checkpoint " + file).repeatable())
                .isEqualTo(Run.of(JOB + "4e6").repeatable());
    }

    @Test
    void aStoredRunGrowsIntoASketchedOne() {
        String job = "fit examples/decay.csv --model poly:5 --json --replicates ";
        for (String size : List.of("5000", "9000", "1.1e6"))
            assertThat(Run.of(job + size + " --checkpoint " + folder.resolve("c"))
                            .repeatable())
                    .isEqualTo(Run.of(job + size).repeatable());
    }

    @Test
    void theOrderOfOptionsDoesNotMatterButThatOfAListDoes() {
        String file = " --json --checkpoint " + folder.resolve("c");
        String first =
                "fit examples/decay.csv --model decay --seed 3 --scale-errors --derive u=1/rate --derive v=2/rate --replicates ";
        assertThat(Run.of(first + 5000 + file).status()).isZero();
        String second =
                "fit --scale-errors --seed 9 --derive=u=1/rate --seed=3 --derive v=2/rate --model=decay examples/decay.csv --replicates ";
        assertThat(Run.of(second + 2000 + file).err()).contains("longer run");
        assertThat(Run.of(second + 6000 + file).repeatable())
                .isEqualTo(Run.of(first + "6000 --json").repeatable());
        assertThat(Run.of(first.replace("u=1/rate --derive v=2/rate", "v=2/rate --derive u=1/rate") + 7000 + file)
                        .err())
                .contains("another job");
    }

    @Test
    void scenariosThatStartAlikeKeepTheirOwnProgress() throws IOException {
        Path study = Files.writeString(
                folder.resolve("s.toml"),
                "version = 1\nmodel = 'ratio'\nreplicates = [6000, 3000]\ntruth.k = 2\nbound.k = ['1..', '1.8..']\ndesign.x = [1, 2, 3]\nnoise.sy = 0.22\n");
        String expected = Run.of("study " + study + " --json").repeatable();
        for (int run = 0; run < 2; run++)
            assertThat(Run.of("study " + study + " --json --checkpoint " + folder.resolve("c"))
                            .repeatable())
                    .isEqualTo(expected);
    }

    /** A test's children may ignore SIGINT, and SIGTERM takes the same path. */
    @Test
    void aSignalPrintsWhatIsKnownMarkedPartial() throws Exception {
        Path out = folder.resolve("out");
        Process process = process(JOB + "1e9 --checkpoint " + folder.resolve("c"))
                .redirectOutput(out.toFile())
                .start();
        awaitChange(folder.resolve("c"), process);
        process.toHandle().destroy();
        Run run = new Run(process.waitFor(), Files.readString(out), "");
        assertThat(run.text("/partial")).isEqualTo("true");
        assertThat(run.number("/resampling/used")).isBetween(1000.0, 9e8);
    }

    @Test
    void aWrongOrDamagedFileIsRefusedAndKept() throws IOException {
        Path file = folder.resolve("c");
        String command = JOB + "5000 --checkpoint " + file;
        Run.of(command);
        byte[] bytes = Files.readAllBytes(file);
        assertThat(Run.of(command + " --seed 2").err()).contains("another job");
        assertThat(Run.of(command.replace("5000", "2000")).err()).contains("longer run");
        assertThat(file).hasBinaryContent(bytes);
        bytes[bytes.length / 2]++;
        Files.write(file, bytes);
        assertThat(Run.of(command).err()).contains("is damaged");
        assertThat(file).hasBinaryContent(bytes);
    }

    @Test
    void aFailedWriteLeavesTheLastFileWhole() throws IOException {
        Path file = Files.writeString(folder.resolve("c"), "last");
        assertThatThrownBy(() -> new OutputFile(file).writeBytes(out -> {
                    out.write(1);
                    throw new IOException("No space left on device");
                }))
                .hasMessageContaining("check the disk's space");
        assertThat(file).hasContent("last");
        assertThat(folder.toFile().list()).containsExactly("c");
    }

    /** That the old replicates are found shows in the refusal of a shorter run. */
    @ParameterizedTest
    @CsvSource({"stored, 5000", "sketched, 3.2e6"})
    void filesOfVersionOneStillOpen(String name, String size) throws IOException {
        String job = "fit " + FIXTURES.resolve("data.csv") + " --model exp --json --checkpoint "
                + Files.copy(FIXTURES.resolve(name + ".checkpoint"), folder.resolve("c")) + " --replicates ";
        assertThat(Run.of(job + 2000).err()).contains("longer run");
        assertThat(Run.of(job + size).number("/parameters/1/simulation/median")).isCloseTo(-0.35, within(0.01));
        assertThat(Run.of("study " + FIXTURES.resolve("study.toml") + " --replicates 300 --json")
                        .json()
                        .get("scenarios"))
                .hasSize(4);
    }

    /** The release wrote them with these commands and 1,024 replicates. */
    @ParameterizedTest
    @CsvSource({"fit, data.csv --model decay --fix offset=0", "study, study.toml"})
    void checkpointsOfReleaseCfe96a0Resume(String command, String arguments) throws IOException {
        Path release = FIXTURES.resolveSibling("release-cfe96a0");
        String plain = command + " " + release + "/" + arguments + " --json --replicates ";
        String saved = " --checkpoint " + Files.copy(release.resolve(command + ".checkpoint"), folder.resolve("c"));
        assertThat(Run.of(plain + 1000 + saved).err()).containsPattern("holds\\s+1024\\s+replicates");
        Run resumed = Run.of(plain + 2048 + saved);
        assertThat(resumed.err()).doesNotContain("afresh");
        assertThat(resumed.repeatable()).isEqualTo(Run.of(plain + 2048).repeatable());
    }

    /** The fixture's replicates were worked out with a scalar tanh, so its key is not today's. */
    @Test
    void replicatesThatWereRoundedOtherwiseAreTakenUp() throws IOException {
        String plain = "fit " + FIXTURES.resolve("data.csv") + " --model 'a*(1-tanh(k*x))' --json --replicates ";
        String saved =
                " --checkpoint " + Files.copy(FIXTURES.resolve("rounded-otherwise.checkpoint"), folder.resolve("c"));
        assertThat(Run.of(plain + 1100 + saved).err()).contains("holds 2048 replicates");
        String median = "/parameters/1/simulation/median";
        Run resumed = Run.of(plain + 5000 + saved);
        assertThat(resumed.err()).doesNotContain("began afresh");
        assertThat(resumed.number(median)).isCloseTo(Run.of(plain + 5000).number(median), within(1e-5));
        assertThat(Run.of(plain + 1100 + saved).err()).contains("holds 4096 replicates");
    }

    /** The first release drew the fixture's parametric replicates of Passing–Bablok otherwise. */
    @Test
    void replicatesThatHaveBeenCorrectedAreDrawnAgainWithAWarning() throws IOException {
        String plain = "fit " + FIXTURES.resolve("pairs.csv")
                + " --model line --estimator passing-bablok --json --replicates 3000";
        String saved = " --checkpoint " + Files.copy(FIXTURES.resolve("corrected.checkpoint"), folder.resolve("c"));
        Run resumed = Run.of(plain + saved);
        assertThat(resumed.err()).contains("began afresh");
        assertThat(resumed.repeatable()).isEqualTo(Run.of(plain).repeatable());
        assertThat(Run.of(plain + saved).err()).doesNotContain("began afresh");
    }

    /** Groups that are fitted again would be saved again. */
    @Test
    void storedGroupsOfVersionOneAreTakenUp() throws IOException {
        Path saved = Files.copy(FIXTURES.resolve("groups.checkpoint"), folder.resolve("c"));
        Files.setLastModifiedTime(saved, FileTime.fromMillis(0));
        String plain = "fit " + FIXTURES.resolve("groups.csv") + " --by g --model exp --replicates 3000";
        assertThat(Run.of(plain + " --checkpoint " + saved).out())
                .isEqualTo(Run.of(plain).out());
        assertThat(Files.getLastModifiedTime(saved).toMillis()).isZero();
    }
}
