package dev.bootfit.spark;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.bootfit.data.Data;
import dev.bootfit.fit.Model;
import dev.bootfit.resample.Execution;
import dev.bootfit.resample.IntervalKind;
import dev.bootfit.resample.Resampling;
import dev.bootfit.resample.Simulation;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.apache.spark.SparkConf;
import org.apache.spark.Success$;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** A cluster gives the local result, whatever becomes of its tasks. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ClusterIT {
    private static final Data DATA = Data.of(new double[] {1, 2, 3, 4, 5}, new double[] {9, 6, 5, 3, 2});

    private Cluster cluster;

    @BeforeAll
    void start(@TempDir Path home) throws Exception {
        cluster = new Cluster(home);
        cluster.start();
    }

    @AfterAll
    void stop() throws InterruptedException {
        cluster.stop();
    }

    private static String path(String name) {
        return Path.of(name).toAbsolutePath().toString();
    }

    /** Each task has some 2 kB of counts for each of dozens of columns, so a wave passes this limit unless its tallies are joined. */
    @Test
    void aWideStudyInManyTasksStaysWithinTheDriversLimitAndOutlivesAnExecutor() throws Exception {
        String[] job = {"study", path("src/test/resources/wide.toml"), "--replicates", "6e5", "--json"};
        Cluster.Started driver =
                cluster.submit(List.of("spark.bootfit.tasks=256", "spark.driver.maxResultSize=8m"), job);
        driver.logged("(100/256)");
        cluster.killAnExecutor();
        assertThat(driver.repeatable())
                .contains("coverage")
                .isEqualTo(cluster.local(job).repeatable());
        assertThat(driver.err()).contains("Lost executor");
    }

    /** Both scenarios have an excess of 0 throughout their first block. */
    @Test
    void scenariosThatStartAlikeGetTheirOwnReplicates() throws Exception {
        String[] job = {"study", path("src/test/resources/thresholds.toml"), "--json"};
        String expected = cluster.local(job).repeatable();
        Cluster.Started driver = cluster.submit(List.of(), job);
        assertThat(driver.repeatable()).isEqualTo(expected);
        assertThat(driver.err())
                .as("the context is closed before the JVM ends")
                .doesNotContain("Invoking stop() from shutdown hook");
    }

    @Test
    void rangesOfGroupsGiveTheLocalResults(@TempDir Path folder) throws Exception {
        Random random = new Random(1);
        String rows = IntStream.range(0, 12 * 600)
                .mapToObj(i -> i / 12 + "," + i % 12 + "," + random.nextGaussian(50 * Math.exp(-0.3 * (i % 12)), 1))
                .collect(Collectors.joining("\n", "g,x,y\n", "\n"));
        String data = Files.writeString(folder.resolve("groups.csv"), rows).toString();
        String[] job = {"fit", data, "--by", "g", "--model", "a*exp(-k*x)", "--replicates", "200", "--json"};
        assertThat(cluster.submit(List.of(), job).repeatable())
                .isEqualTo(cluster.local(job).repeatable());
    }

    @Test
    void equationsTablesAndConvolutionsGiveTheLocalResults() throws Exception {
        String lifetime = Path.of("../examples/lifetime.csv").toAbsolutePath().toString();
        String[] job = {
            "fit",
            lifetime,
            "--y",
            "counts",
            "--estimator",
            "poisson",
            "--table",
            "irf=" + lifetime + ":t,irf",
            "--model",
            "dA/dt = -k*A; A(0) = a; convolve(A, irf(t - 0.03)) + c",
            "--start",
            "a=3000,k=0.4,c=5",
            "--replicates",
            "600",
            "--json"
        };
        assertThat(cluster.submit(List.of(), job).repeatable())
                .isEqualTo(cluster.local(job).repeatable());
    }

    /** The fits differ in a bound that no replicate of the first block meets. The first task to rebuild a job fails. */
    @Test
    void jobsThatStartAlikeOutliveATaskThatFailsOnce(@TempDir Path folder) throws Exception {
        String marker = folder.resolve("failed").toString();
        OnSpark.Program<List<Object>> program = execution -> {
            if (TaskContext.get() != null && new File(marker).mkdir()) throw new IllegalStateException("once");
            List<Object> found = new ArrayList<>();
            for (double least : new double[] {-9, -0.7}) {
                Simulation runs = Model.parse("a*exp(b*x)")
                        .withBounds("b", least, 0)
                        .fit(DATA)
                        .simulate(Resampling.parametric().replicates(3_100_000).execution(execution));
                found.add(runs.interval("b", 0.99999, IntervalKind.PERCENTILE));
            }
            return found;
        };
        AtomicInteger failed = new AtomicInteger();
        List<Object> found;
        try (JavaSparkContext context = new JavaSparkContext(new SparkConf()
                .setMaster(cluster.master())
                .setAppName("test")
                .set("spark.executor.extraClassPath", Cluster.JAR + File.pathSeparator + path("target/test-classes"))
                .set("spark.ui.enabled", "false")
                .set("spark.driver.host", "127.0.0.1")
                .set("spark.log.level", "ERROR")
                .set("spark.driver.maxResultSize", "4m")
                .set("spark.bootfit.tasks", "16"))) {
            context.sc().addSparkListener(new SparkListener() {
                @Override
                public void onTaskEnd(SparkListenerTaskEnd end) {
                    if (!end.reason().equals(Success$.MODULE$)) failed.incrementAndGet();
                }
            });
            found = OnSpark.run(context, program);
        }
        assertThat(found).doesNotHaveDuplicates().isEqualTo(program.run(Execution.parallel()));
        assertThat(failed).hasValue(1);
    }

    /** A test's children may ignore SIGINT, and SIGTERM takes the same path. */
    @Test
    void aSignalGivesThePartialResultAndACheckpoint(@TempDir Path folder) throws Exception {
        Path checkpoint = folder.resolve("c");
        Cluster.Started driver = cluster.submit(
                List.of(),
                "fit",
                path("../examples/decay.csv"),
                "--model",
                "decay",
                "--replicates",
                "1e10",
                "--interval",
                "bca",
                "--json",
                "--checkpoint",
                checkpoint.toString());
        driver.logged("in stage 2.0").process().toHandle().destroy();
        assertThat(driver.status()).isNotZero();
        assertThat(driver.err()).doesNotContain("a fault of ours");
        JsonNode result = new ObjectMapper().readTree(driver.out());
        assertThat(result.at("/partial").asBoolean()).isTrue();
        assertThat(result.at("/resampling/used").asDouble()).isBetween(2000.0, 9e9);
        assertThat(result.at("/parameters/1/intervals/bca/lower").asDouble()).isPositive();
        assertThat(checkpoint).isNotEmptyFile();
    }

    @Test
    void dataThatExecutorsCannotReadAreRefused() throws Exception {
        Cluster.Started piped = cluster.submit(List.of(), "fit", "-", "--model", "line");
        assertThat(piped.status()).isEqualTo(2);
        assertThat(piped.err()).contains("standard input");
        Cluster.Started relative = cluster.submit(List.of(), "fit", "../examples/decay.csv", "--model", "line");
        assertThat(relative.status()).isEqualTo(2);
        assertThat(relative.err()).contains("absolute").doesNotContain("a fault of ours");
    }

    @Test
    void theJarBringsItsOwnReaderOfWorkbooks() throws Exception {
        try (ZipFile jar = new ZipFile(Cluster.JAR)) {
            assertThat(jar.stream()
                            .map(ZipEntry::getName)
                            .filter(name -> name.contains("org/apache/commons/") && name.endsWith(".class")))
                    .isNotEmpty()
                    .allMatch(name -> name.contains("dev/bootfit/shaded/"));
        }
        assertThat(cluster.local("summary", path("../cli/src/test/resources/files/hidden-sheet.xlsx"), "--json")
                        .repeatable())
                .contains("\"mean\"");
    }
}
