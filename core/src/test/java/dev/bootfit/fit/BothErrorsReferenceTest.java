package dev.bootfit.fit;

import static dev.bootfit.Fixtures.errors;
import static dev.bootfit.Fixtures.values;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bootfit.Reference;
import dev.bootfit.data.Data;
import dev.bootfit.resample.Resampling;
import dev.bootfit.resample.Simulation;
import dev.bootfit.resample.Verdict;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The reference cases with errors in both coordinates. */
class BothErrorsReferenceTest {
    private static final Model RATIO = Model.parse("b1*x");

    /** The errors of the two coefficients, and through that of their sum, their covariance. */
    @ParameterizedTest
    @ValueSource(strings = {"pearson_york", "arsenate", "isochron_kca", "isochron_pbpb"})
    void yorkLines(String name) {
        Reference reference = Reference.open("eiv/" + name);
        Fit fit = reference.model().withDerived("sum", "b1+b2").fit(reference.data());
        assertThat(fit.estimator()).isEqualTo("york");
        reference.check("minimum", "b", values(fit));
        reference.check("minimum", "chi2", fit.chiSquare());
        reference.check("errors", "sd_adjusted", errors(fit));
        reference.check("errors", "cov_adjusted", fit.covariance()[0][1]);
        double[] sd =
                fit.estimates().stream().mapToDouble(Estimate::propagatedError).toArray();
        reference.check("errors", "sd_observed", sd[0], sd[1]);
        reference.check("errors", "cov_observed", (sd[2] * sd[2] - sd[0] * sd[0] - sd[1] * sd[1]) / 2);
        reference.check("errors", "mswd", fit.reducedChiSquare());
        reference.check("errors", "p_value", fit.pValue());
        reference.check("errors", "x_adjusted", fit.fittedX());
    }

    @Test
    void demingLines() {
        Reference arsenate = Reference.open("eiv/arsenate");
        for (String ratio : List.of("1", "4", "0.25")) {
            Fit fit = arsenate.model().fit(arsenate.points(), Estimator.deming(Double.parseDouble(ratio)));
            arsenate.check("deming_lambda_" + ratio, "b", values(fit));
            arsenate.check("deming_lambda_" + ratio, "sd_jackknife", errors(fit));
        }
        Reference pearson = Reference.open("eiv/pearson_york");
        Fit orthogonal = pearson.model().fit(pearson.points(), Estimator.named("deming"));
        pearson.check("unit_weights", "b", values(orthogonal));
        pearson.check("unit_weights", "chi2", orthogonal.chiSquare());
    }

    @ParameterizedTest
    @CsvSource({
        "odrpack_explicit,minimum",
        "resonance,minimum",
        "pearson_york_cubic,minimum",
        "pearson_york_cubic,unit_weights"
    })
    void curves(String name, String group) {
        Reference reference = Reference.open("eiv/" + name);
        Data data = group.equals("minimum")
                ? reference.data()
                : reference.points().withSigmaX(1).withSigmaY(1);
        Fit fit = reference.model("start").fit(data);
        assertThat(fit.estimator()).isEqualTo("odr");
        assertThat(fit.status()).isEqualTo(Fit.Status.CONVERGED);
        reference.check(group, "b", values(fit));
        reference.check(group, "chi2", fit.chiSquare());
        reference.check(group, "sd", errors(fit));
        reference.check(group, "x_adjusted", fit.fittedX());
        reference.check(
                group,
                "sd_scaled",
                errors(reference.model("start").fit(data, Estimator.auto().withScaledErrors())));
        reference.check(group, "chi2", reference.model().fit(data).chiSquare());
    }

    @ParameterizedTest
    @ValueSource(strings = {"general", "proportional", "large_x_errors", "two_minima", "two_points"})
    void ratios(String name) {
        Reference reference = Reference.open("ratio/" + name);
        Data data = reference.data();
        Fit fit = RATIO.fit(data);
        reference.check("fit", "k", values(fit));
        reference.check("fit", "S", fit.chiSquare());
        reference.check("fit", "sd_k", fit.estimate("b1").propagatedError());
        reference.check("detail", "sd_adjusted", errors(fit));
        reference.check("detail", "X", fit.fittedX());
        Map.of("sx_zero", data.withSigmaX(0), "sy_zero", data.withSigmaY(0)).forEach((limit, exact) -> {
            reference.check("limits", "k_" + limit, values(RATIO.fit(exact, Estimator.named("york"))));
            reference.check("limits", "sd_k_" + limit, errors(RATIO.fit(exact, Estimator.named("york"))));
        });
        Estimator quotients = Estimator.named("quotient-mean");
        reference.check("quotients", "mean", values(RATIO.fit(data, quotients)));
        reference.check("quotients", "sd", errors(RATIO.fit(data, quotients)));
        reference.check(
                "quotients",
                "reciprocal_of_swapped_mean",
                1 / values(RATIO.fit(BothErrorsTest.swapped(data), quotients))[0]);
    }

    @ParameterizedTest
    @CsvSource({"proportional, true", "large_x_errors, false"})
    void simulatedRatios(String name, boolean holds) {
        Reference reference = Reference.open("ratio/" + name);
        Simulation runs = RATIO.fit(reference.data()).simulate(Resampling.parametric());
        reference.check("monte_carlo", "q025", runs.interval("b1", 0.95).lower());
        reference.check("monte_carlo", "q975", runs.interval("b1", 0.95).upper());
        reference.check("monte_carlo", "median", runs.distribution("b1").quantile(0.5));
        assertThat(runs.verdict("b1", 0.95))
                .isIn(holds ? List.of(Verdict.HOLDS) : List.of(Verdict.SKEWED, Verdict.TOO_NARROW));
    }

    @ParameterizedTest
    @CsvSource({
        "case_i,ols",
        "case_ii,wls",
        "case_iii,summed-variance",
        "case_iv_fixed_point,effective-variance",
        "true_minimum,york"
    })
    void geigerDeadTime(String group, String name) {
        Reference reference = Reference.open("lab/geiger_dead_time");
        Model model = reference.model().withDerived("tau", "-60e6*b2/b1");
        Fit fit = model.fit(reference.data(), Estimator.named(name));
        reference.check(group, "b", values(fit));
        reference.check(group, "Q", fit.chiSquare());
        reference.check(group, "tau_us", fit.estimate("tau").value());
        if (name.equals("york")) {
            reference.check(group, "sd_adjusted", errors(fit));
            reference.check(group, "sd_tau_us", fit.estimate("tau").standardError());
        } else {
            reference.check(group, name.equals("ols") ? "sd_scaled" : "sd", errors(fit));
            reference.check(
                    group,
                    "sd_scaled",
                    errors(model.fit(reference.data(), Estimator.named(name).withScaledErrors())));
        }
    }
}
