package dev.bootfit.fit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bootfit.data.Data;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Noise in x must not pass for a wrong shape. The check alarms in 0.4 % of sound fits. */
class ChecksWithErrorsInXTest {
    @ParameterizedTest
    @CsvSource({"york, 40", "passing-bablok, 800"})
    void aTrueLinePasses(String estimator, int n) {
        Random random = new Random(1);
        boolean shares = estimator.equals("york");
        Model line = shares
                ? Model.parse("line")
                        .withNoise(NoiseModel.stated().withSigmaX("2%").withSigmaY("5%"))
                : Model.parse("line");
        int alarms = 0;
        for (int repetition = 0; repetition < 20; repetition++) {
            double[] truth = random.doubles(n, 1, 20).toArray();
            double[] x = Arrays.stream(truth)
                    .map(t -> t + (shares ? 0.02 * t : 1) * random.nextGaussian())
                    .toArray();
            double[] y = Arrays.stream(truth)
                    .map(t -> t + (shares ? 0.05 * t : 1) * random.nextGaussian())
                    .toArray();
            if (line.fit(Data.of(x, y), Estimator.named(estimator)).checks().stream()
                    .anyMatch(check -> check.name().equals("shape") && !check.passed())) alarms++;
        }
        assertThat(alarms).isLessThan(2);
    }
}
