package dev.bootfit.resample;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bootfit.data.Data;
import dev.bootfit.fit.Estimator;
import dev.bootfit.fit.Fit;
import dev.bootfit.fit.Model;
import dev.bootfit.study.Experiment;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A service can unload its users' classes only if the library lets go of their functions when they let go of their results. */
class NothingKeptTest {
    private static final double[] X = {1, 2, 3, 4, 5, 6}, Y = {2.1, 3.9, 6.2, 7.8, 10.3, 11.9};
    private static final Data DATA = Data.of(X, Y);

    private static void useFully(Fit fit) {
        assertThat(fit.simulate(Resampling.parametric().replicates(3000))
                        .interval("k", 0.95)
                        .lower())
                .isBetween(1.5, 2.0);
    }

    static Stream<Named<Consumer<DoubleUnaryOperator>>> uses() {
        return Stream.of(
                Named.of("a model", own -> useFully(model(own).fit(DATA))),
                Named.of(
                        "a model with its gradient",
                        own -> useFully(Model.of(List.of("k"), (x, p) -> p[0] * x[0], (x, p) ->
                                        new double[] {own.applyAsDouble(x[0])})
                                .fit(DATA))),
                Named.of(
                        "a study",
                        own -> Experiment.of(model(own), DATA).repetitions(600).run()),
                Named.of(
                        "an estimator",
                        own -> useFully(Model.parse("k*x")
                                .fit(
                                        DATA,
                                        Estimator.of(
                                                "last", data -> Map.of("k", own.applyAsDouble(data.y()[5]) / 6))))),
                Named.of(
                        "a statistic",
                        own -> Statistics.of(Map.of("y", Y))
                                .with("first", (columns, counts) -> own.applyAsDouble(counts[0]))
                                .simulate(Resampling.cases().replicates(3000))));
    }

    private static Model model(DoubleUnaryOperator own) {
        return Model.of(List.of("k"), (x, p) -> own.applyAsDouble(p[0] * x[0]));
    }

    private static WeakReference<Object> after(Consumer<DoubleUnaryOperator> use) {
        // A lambda that captures nothing would be kept by its class.
        double[] one = {1};
        DoubleUnaryOperator own = value -> one[0] * value;
        use.accept(own);
        return new WeakReference<>(own);
    }

    @ParameterizedTest
    @MethodSource("uses")
    void aUsersFunctionIsCollected(Consumer<DoubleUnaryOperator> use) throws InterruptedException {
        WeakReference<Object> own = after(use);
        // The run's threads, and any that is compiling for it, may take a moment to end.
        for (int tries = 0; tries < 300 && own.get() != null; tries++) {
            System.gc();
            Thread.sleep(20);
        }
        assertThat(own.get()).isNull();
    }
}
