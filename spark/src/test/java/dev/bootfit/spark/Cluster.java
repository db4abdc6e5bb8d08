package dev.bootfit.spark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bootfit.cli.Main;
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
import org.apache.spark.launcher.JavaModuleOptions;

/** A standalone master and two workers of one core on loopback, started from the Maven artifacts. */
final class Cluster {
    static final String JAR =
            Path.of("target/bootfit-spark.jar").toAbsolutePath().toString();
    private static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();

    /** A JVM, with the files that hold what it prints. */
    record Started(Process process, Path outFile, Path errFile) {
        String out() throws IOException {
            return Files.readString(outFile);
        }

        String err() throws IOException {
            return Files.readString(errFile);
        }

        Started logged(String text) throws Exception {
            for (int i = 0; i < 2400 && process.isAlive() && !err().contains(text); i++) Thread.sleep(100);
            assertThat(err()).contains(text);
            return this;
        }

        int status() throws InterruptedException {
            assertThat(process.waitFor(10, TimeUnit.MINUTES)).isTrue();
            return process.exitValue();
        }

        /** The JSON without its timings and machine details. */
        String repeatable() throws Exception {
            assertThat(status()).as(err()).isZero();
            return out().substring(0, out().indexOf("\"run\""));
        }
    }

    private final Path home;
    private final String master;
    private final List<Started> all = new ArrayList<>();
    private final List<Started> workers = new ArrayList<>();

    Cluster(Path home) throws IOException {
        this.home = home;
        Files.createFile(home.resolve("RELEASE"));
        Path jars = Files.createDirectory(home.resolve("jars"));
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
            if (entry.endsWith(".jar") && !entry.contains("bootfit"))
                Files.createSymbolicLink(
                        jars.resolve(Math.abs((long) entry.hashCode()) + "-"
                                + Path.of(entry).getFileName()),
                        Path.of(entry));
        }
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            master = "spark://127.0.0.1:" + free.getLocalPort();
        }
    }

    void start() throws Exception {
        String listening = " --host 127.0.0.1 --webui-port 0 ";
        spark("org.apache.spark.deploy.master.Master" + listening + "--port " + master.replaceFirst(".*:", ""))
                .logged("I have been elected leader");
        for (String name : List.of("first", "second"))
            workers.add(spark(
                    "org.apache.spark.deploy.worker.Worker" + listening + "--cores 1 --memory 1g --work-dir",
                    home.resolve(name).toString(),
                    master));
        for (Started worker : workers) worker.logged("Successfully registered");
    }

    String master() {
        return master;
    }

    /** Runs a command of bootfit under spark-submit, with settings such as {@code spark.bootfit.tasks=7}. */
    Started submit(List<String> settings, String... command) throws IOException {
        List<String> words = new ArrayList<>(List.of("--master", master));
        for (String setting : settings) words.addAll(List.of("--conf", setting));
        words.add(JAR);
        words.addAll(List.of(command));
        return spark(
                "org.apache.spark.deploy.SparkSubmit --conf spark.driver.host=127.0.0.1", words.toArray(String[]::new));
    }

    /** Runs a command of bootfit without Spark. */
    Started local(String... command) throws IOException {
        return java(List.of("-cp", JAR, Main.class.getName()), command);
    }

    void killAnExecutor() {
        assertThat(workers.get(0)
                        .process
                        .descendants()
                        .filter(ProcessHandle::destroyForcibly)
                        .count())
                .as("executors killed")
                .isEqualTo(1);
    }

    void stop() throws InterruptedException {
        for (Started one : all) {
            one.process.descendants().forEach(ProcessHandle::destroyForcibly);
            one.process.destroyForcibly().waitFor();
        }
    }

    private Started spark(String words, String... more) throws IOException {
        List<String> options = new ArrayList<>(List.of(
                "-cp", home.resolve("jars") + "/*", "-Dspark.ui.enabled=false", "-Dspark.master.rest.enabled=false"));
        options.addAll(List.of((JavaModuleOptions.defaultModuleOptions() + " " + words).split(" ")));
        return java(options, more);
    }

    private Started java(List<String> options, String... more) throws IOException {
        List<String> command = new ArrayList<>(List.of(JAVA));
        command.addAll(options);
        command.addAll(List.of(more));
        Path out = home.resolve(all.size() + ".out");
        Path err = home.resolve(all.size() + ".err");
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectOutput(out.toFile()).redirectError(err.toFile());
        builder.environment()
                .putAll(Map.of(
                        "SPARK_HOME", home.toString(), "SPARK_SCALA_VERSION", "2.13", "SPARK_LOCAL_IP", "127.0.0.1"));
        Started started = new Started(builder.start(), out, err);
        all.add(started);
        return started;
    }
}
