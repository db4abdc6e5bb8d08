package dev.bootfit.spark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bootfit.data.Data;
import dev.bootfit.data.DataSets;
import dev.bootfit.fit.Fit;
import dev.bootfit.fit.Interval;
import dev.bootfit.fit.Model;
import dev.bootfit.resample.Batch;
import dev.bootfit.resample.BatchFitting;
import dev.bootfit.resample.Checkpoint;
import dev.bootfit.resample.Execution;
import dev.bootfit.resample.IntervalKind;
import dev.bootfit.resample.MonteCarlo;
import dev.bootfit.resample.MonteCarloResult;
import dev.bootfit.resample.Resampling;
import dev.bootfit.resample.Simulation;
import dev.bootfit.study.Answer;
import dev.bootfit.study.Findings;
import dev.bootfit.study.Generator;
import dev.bootfit.study.Study;
import dev.bootfit.study.StudyMethod;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An executor finds the job that the driver means, though it runs only a block of those before it. */
class OnSparkIT {
    private static final Data DATA = Data.of(new double[] {1, 2, 3, 4, 5}, new double[] {9, 6, 5, 3, 2});

    private static JavaSparkContext context(int tasks) {
        return new JavaSparkContext(new SparkConf()
                .setMaster("local[2]")
                .setAppName("test")
                .set("spark.ui.enabled", "false")
                .set("spark.driver.host", "127.0.0.1")
                .set("spark.log.level", "WARN")
                .set("spark.bootfit.tasks", "" + tasks));
    }

    /** No replicate of the first block meets a bound below −0.7. */
    private static Fit fit(double least) {
        return Model.parse("a*exp(b*x)").withBounds("b", least, 0).fit(DATA);
    }

    private static Interval tails(double least, Execution execution) {
        return fit(least)
                .simulate(Resampling.parametric().replicates(30_720).execution(execution))
                .interval("b", 0.9999, IntervalKind.PERCENTILE);
    }

    @Test
    void theTwoFitsStartAlike() {
        Resampling block = Resampling.parametric().replicates(256);
        assertThat(fit(-0.7).simulate(block).samples("b"))
                .isEqualTo(fit(-9).simulate(block).samples("b"));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 5})
    void stagesAndFurtherTasksGiveTheLocalBitsWhateverThePartitioning(int tasks) {
        OnSpark.Program<List<Interval>> program = execution -> Stream.of(-9.0, -0.7)
                .flatMap(least -> {
                    Simulation runs = fit(least)
                            .simulate(Resampling.parametric()
                                    .precision(0.03, 0.95, IntervalKind.STUDENTIZED)
                                    .execution(execution));
                    return Stream.of(IntervalKind.PERCENTILE, IntervalKind.STUDENTIZED, IntervalKind.BCA)
                            .map(kind -> runs.interval("b", 0.999, kind));
                })
                .toList();
        try (JavaSparkContext context = context(tasks)) {
            assertThat(OnSpark.run(context, program)).isEqualTo(program.run(Execution.parallel()));
        }
    }

    @Test
    void javaCodeAndGeneratedTablesGiveTheLocalBitsAndFailures() {
        OnSpark.Program<List<Object>> program = execution -> {
            MonteCarloResult own = MonteCarlo.of(random -> Math.floorDiv(1000, random.nextInt(500)))
                    .replicates(50_000)
                    .run(execution);
            Findings found = Study.of(
                            Generator.ofRows(12).truth("mu", "uniform(1, 2)").column("y", "exponential(mu)"))
                    .method(StudyMethod.fit("student", Model.parse("mu")))
                    .method(StudyMethod.of(
                            "first", (table, random) -> Map.of("mu", Answer.of(table.get("y")[random.nextInt(13)]))))
                    .repetitions(20_000)
                    .run(execution);
            return List.of(
                    own.distribution().mean(),
                    own.failed(),
                    own.firstFailure().orElseThrow().number(),
                    found.of("student", "mu").intervals(),
                    found.failed("first"),
                    found.firstFailure("first").orElseThrow().number());
        };
        try (JavaSparkContext context = context(3)) {
            assertThat(OnSpark.run(context, program)).isEqualTo(program.run(Execution.parallel()));
        }
    }

    @Test
    void aBatchGivesTheLocalBitsAndNotes() {
        OnSpark.Program<List<Object>> program = execution -> {
            Random random = new Random(1);
            double[] x = IntStream.range(0, 12).asDoubleStream().toArray();
            double[][] y = new double[1500][];
            Arrays.setAll(
                    y,
                    set -> Arrays.stream(x)
                            .map(at -> random.nextGaussian(50 * Math.exp(-0.3 * at), 1))
                            .toArray());
            Arrays.fill(y[1400], Double.NaN);
            Batch batch = BatchFitting.of(Model.parse("a*exp(-k*x)"))
                    .intervals(List.of(IntervalKind.RECOMMENDED))
                    .execution(execution)
                    .run(DataSets.of(x, y));
            return List.of(
                    Arrays.toString(batch.values("k")),
                    batch.failure(1400),
                    IntStream.range(0, 1500).filter(batch::hasWarnings).count());
        };
        try (JavaSparkContext context = context(3)) {
            assertThat(OnSpark.run(context, program)).isEqualTo(program.run(Execution.parallel()));
        }
    }

    @Test
    void aJobThatACheckpointHasFinishedKeepsItsPlace() {
        Map<String, byte[]> states = new HashMap<>();
        Execution saving = Execution.parallel().checkpoint(new Checkpoint() {
            @Override
            public Optional<byte[]> load(String key) {
                return Optional.ofNullable(states.get(key));
            }

            @Override
            public void save(String key, byte[] state) {
                states.put(key, state);
            }

            @Override
            public boolean isDue() {
                return false;
            }
        });
        Interval free = tails(-9, saving);
        try (JavaSparkContext context = context(3)) {
            OnSpark.Program<List<Interval>> both = execution -> List.of(tails(-9, execution), tails(-0.7, execution));
            assertThat(OnSpark.run(context, saving, both))
                    .doesNotHaveDuplicates()
                    .containsExactly(free, tails(-0.7, Execution.parallel()));
        }
    }

    @Test
    void aJobOnAnotherThreadIsRunOnTheDriver() {
        OnSpark.Program<List<Interval>> program = execution -> {
            CompletableFuture<Interval> aside =
                    CompletableFuture.supplyAsync(() -> tails(-9, execution), work -> new Thread(work).start());
            return List.of(tails(-0.7, execution), aside.join());
        };
        try (JavaSparkContext context = context(3)) {
            assertThat(OnSpark.run(context, program))
                    .doesNotHaveDuplicates()
                    .isEqualTo(program.run(Execution.parallel()));
        }
    }
}
