package dev.bootfit.fit;

import static dev.bootfit.Fixtures.errors;
import static dev.bootfit.Fixtures.values;

import dev.bootfit.Reference;
import dev.bootfit.data.Data;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The straight-line exercises of Hughes and Hase (2010). */
class LabLinesTest {
    @ParameterizedTest
    @CsvSource({
        "hh_ex5_3,unweighted,",
        "hh_ex6_1,unweighted,",
        "hh_ex6_1,weighted,sy",
        "hh_ex6_5,weighted,sy",
        "hh_ex6_6,sy_i,sy_i",
        "hh_ex6_6,sy_ii,sy_ii",
        "hh_ex6_6,sy_iii,sy_iii"
    })
    void lines(String name, String group, String sigma) {
        Reference reference = Reference.open("lab/" + name);
        Data data = sigma == null
                ? reference.points()
                : reference.points().withSigmaY(reference.columns().get(sigma));
        Fit fit = reference
                .model()
                .withDerived("y_at_75", "b1+75*b2")
                .withDerived("speed", "2*pi*60e6/b2")
                .fit(data);
        reference.check(group, "b", values(fit));
        reference.check(group, "sd", errors(fit));
        reference.check(group, "dof", fit.degreesOfFreedom());
        reference.check(group, "durbin_watson", fit.durbinWatson());
        reference.check(group, sigma == null ? "rss" : "chi2", fit.chiSquare());
        reference.check(group, sigma == null ? "residuals" : "normalised_residuals", fit.residuals());
        if (sigma == null) return;
        reference.check(group, "p_value", fit.pValue());
        reference.check(group, "correlation", fit.correlation("b1", "b2"));
        reference.check(
                group,
                "error_matrix",
                Arrays.stream(fit.covariance()).flatMapToDouble(Arrays::stream).toArray());
        Map.of("y_at_75", "sd_at_75", "speed", "sd_speed").forEach((derived, error) -> {
            if (!reference.has(group, derived)) return;
            reference.check(group, derived, fit.estimate(derived).value());
            reference.check(group, error, fit.estimate(derived).standardError());
        });
    }
}
