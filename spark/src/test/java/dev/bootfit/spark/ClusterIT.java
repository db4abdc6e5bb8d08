package dev.bootfit.spark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bootfit.cli.Main;
import dev.bootfit.data.Data;
import dev.bootfit.fit.Interval;
import dev.bootfit.fit.Model;
import dev.bootfit.resample.Execution;
import dev.bootfit.resample.IntervalKind;
import dev.bootfit.resample.Resampling;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.launcher.JavaModuleOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A standalone master and two workers on loopback, started from the Maven artifacts. */
class ClusterIT {
    private static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();

    private final List<Process> processes = new ArrayList<>();

    @TempDir
    Path home;

    private Process start(String name, String... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                JAVA,
                "-cp",
                home.resolve("jars") + "/*",
                "-Dspark.ui.enabled=false",
                "-Dspark.master.rest.enabled=false"));
        command.addAll(List.of(JavaModuleOptions.defaultModuleOptions().split(" ")));
        command.addAll(List.of(arguments));
        ProcessBuilder builder = new ProcessBuilder(command)
                .redirectOutput(home.resolve(name + ".out").toFile())
                .redirectError(home.resolve(name + ".err").toFile());
        builder.environment()
                .putAll(Map.of(
                        "SPARK_HOME", home.toString(), "SPARK_SCALA_VERSION", "2.13", "SPARK_LOCAL_IP", "127.0.0.1"));
        processes.add(builder.start());
        return processes.get(processes.size() - 1);
    }

    private String log(String name) throws IOException {
        return Files.readString(home.resolve(name));
    }

    private void await(String name, String text) throws Exception {
        for (int i = 0; i < 1200 && !log(name).contains(text); i++) Thread.sleep(100);
        assertThat(log(name)).contains(text);
    }

    @Test
    void aClusterThatLosesAnExecutorGivesTheLocalBits() throws Exception {
        Files.createFile(home.resolve("RELEASE"));
        Files.createDirectory(home.resolve("jars"));
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
            if (entry.endsWith(".jar") && !entry.contains("bootfit"))
                Files.createSymbolicLink(
                        home.resolve("jars")
                                .resolve(Math.abs((long) entry.hashCode()) + "-"
                                        + Path.of(entry).getFileName()),
                        Path.of(entry));
        }
        int port;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        String master = "spark://127.0.0.1:" + port;
        String jar = Path.of("target/bootfit-spark.jar").toAbsolutePath().toString();
        List<String> job = List.of(
                "validate",
                Path.of("../examples/decay.csv").toAbsolutePath().toString(),
                "--model",
                "a*exp(-k*x)+c",
                "--interval",
                "percentile",
                "--replicates",
                "8000",
                "--json");
        try {
            start(
                    "master",
                    "org.apache.spark.deploy.master.Master",
                    "--host",
                    "127.0.0.1",
                    "--port",
                    "" + port,
                    "--webui-port",
                    "0");
            await("master.err", "I have been elected leader");
            for (String name : List.of("first", "second")) {
                start(
                        name,
                        "org.apache.spark.deploy.worker.Worker",
                        "--host",
                        "127.0.0.1",
                        "--webui-port",
                        "0",
                        "--cores",
                        "1",
                        "--memory",
                        "1g",
                        "--work-dir",
                        home.resolve(name).toString(),
                        master);
            }
            Process first = processes.get(1);
            await("second.err", "Successfully registered");
            Process driver = start(
                    "driver",
                    Stream.concat(
                                    Stream.of(
                                            "org.apache.spark.deploy.SparkSubmit",
                                            "--master",
                                            master,
                                            "--conf",
                                            "spark.driver.host=127.0.0.1",
                                            "--conf",
                                            "spark.bootfit.tasks=7",
                                            jar),
                                    job.stream())
                            .toArray(String[]::new));
            await("driver.err", "in stage 1.0");
            assertThat(first.descendants()
                            .filter(ProcessHandle::destroyForcibly)
                            .count())
                    .as("executors killed")
                    .isEqualTo(1);
            assertThat(driver.waitFor(5, TimeUnit.MINUTES)).isTrue();
            assertThat(driver.exitValue()).as(log("driver.err")).isZero();
            assertThat(log("driver.err")).contains("Lost executor");
            assertThat(start(
                                    "local",
                                    Stream.concat(Stream.of("-cp", jar, Main.class.getName()), job.stream())
                                            .toArray(String[]::new))
                            .waitFor())
                    .isZero();
            assertThat(log("driver.out").split("\"run\"", -1)[0])
                    .contains("coverage")
                    .isEqualTo(log("local.out").split("\"run\"", -1)[0]);
        } finally {
            for (Process process : processes) {
                process.descendants().forEach(ProcessHandle::destroyForcibly);
                process.destroyForcibly().waitFor();
            }
        }
    }

    @Test
    void aLibraryCallGivesTheLocalBitsWhateverThePartitioning() {
        OnSpark.Program<Interval> program = execution -> Model.parse("exp")
                .fit(Data.of(new double[] {1, 2, 3, 4, 5}, new double[] {9, 6, 5, 3, 2}))
                .simulate(Resampling.parametric().replicates(30_000).execution(execution))
                .interval("b", 0.95, IntervalKind.STUDENTIZED);
        for (String tasks : List.of("1", "5")) {
            SparkConf settings = new SparkConf()
                    .setMaster("local[2]")
                    .setAppName("test")
                    .set("spark.ui.enabled", "false")
                    .set("spark.driver.host", "127.0.0.1")
                    .set("spark.log.level", "WARN")
                    .set("spark.bootfit.tasks", tasks);
            try (JavaSparkContext context = new JavaSparkContext(settings)) {
                assertThat(OnSpark.run(context, program)).isEqualTo(program.run(Execution.parallel()));
            }
        }
    }
}
