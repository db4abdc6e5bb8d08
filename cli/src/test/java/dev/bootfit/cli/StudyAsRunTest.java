package dev.bootfit.cli;

import static dev.bootfit.cli.FalseAlarmsTest.table;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A study shows what a loop of real fits gives, and names its shortcuts. Expected figures are from such loops. */
class StudyAsRunTest {
    private static final String FIRST = "/scenarios/0/estimators/0/parameters/";

    private static Run validate(String file, String options) {
        return Run.of("validate src/test/resources/faults/" + file + ".csv --json " + options);
    }

    @Test
    void theWildClusterBootstrapIsStudentizedByTheErrorsOfClusters() {
        Run run = validate(
                "ten-clusters",
                "--model line --truth intercept=0,slope=1 --true-sy 1.41421356 --noise clustered(0.5) --cluster g --resample wild"
                        + " --inner-replicates 99 --replicates 200 --interval studentized --checks none");
        assertThat(run.number(FIRST + "1/coverage/studentized/value")).isCloseTo(0.93, within(0.06));
    }

    @ParameterizedTest
    @ValueSource(strings = {"wild", "residuals", "block"})
    void aFormulaHasResidualsToResample(String scheme) {
        Run run = validate(
                "ratio",
                "--model ratio --truth k=2 --sy 0.3 --define 'totals: k=sum(y)/sum(x)' --estimator totals --interval percentile"
                        + " --replicates 200 --inner-replicates 200 --resample " + scheme);
        assertThat(run.number(FIRST + "0/coverage/percentile/value")).isBetween(0.82, 0.98);
    }

    @Test
    void scaledErrorsLeaveAConstraintItsOwnSize() {
        Run run = validate(
                "four",
                "--model a+k*x --sy 1 --constrain k=2+-0.1 --scale-errors --truth a=1,k=2 --replicates 300 --checks none");
        assertThat(run.number(FIRST + "1/intervals/covariance/medianWidth/value"))
                .isCloseTo(0.381, within(0.004));
    }

    @Test
    void aSearchMeetsTheFalsePeaksThatAStartAtTheTruthNeverSees() {
        String command =
                "validate - --model a*exp(-(x-m)^2/2) --sy 1 --truth a=2,m=15 --replicates 200 --interval covariance"
                        + " --checks none --json --refit-from ";
        String design = table("x", 30, i -> "" + i);
        Run searched = Run.of(command + "search", design);
        assertThat(searched.text("/scenarios/0/refitFrom")).isEqualTo("search");
        assertThat(searched.number(FIRST + "1/empiricalSe/value"))
                .isGreaterThan(2 * Run.of(command + "truth", design).number(FIRST + "1/empiricalSe/value"));
    }

    @Test
    void theShortcutsAreNamedOnlyWhereTheyAreTaken() {
        String command = "validate examples/decay.csv --model decay --replicates 8 --inner-replicates 50 ";
        assertThat(Run.of(command).out()).contains("--refit-from search").doesNotContain("No checks");
        assertThat(Run.of(command + "--refit-from search --checks none").out())
                .contains("No checks were made")
                .doesNotContain("started at the truth", "with checks");
        assertThat(Run.of(command + "--refit-from fit").err()).contains("truth or search");
    }

    @Test
    void checksThatNobodyAskedForKeepToTheirBudgetAndTheirKeys() {
        Run run = Run.of(
                "validate - --model line --sy 1 --truth intercept=0,slope=1 --interval covariance --replicates 60 --json",
                table("x", 20_000, i -> "" + i));
        assertThat(run.number("/scenarios/0/checkedReplicates")).isBetween(2.0, 6.0);
        assertThat(run.number(FIRST + "1/falseAssurance/value")).isBetween(0.0, 1.0);
    }

    @Test
    void aFitWithNoChecksGetsTheUsualLimitsAndSaysSo() {
        String command = "fit examples/assay.csv --model line --replicates 500 --checks none";
        Run run = Run.of(command + " --json");
        assertThat(run.json().get("checks")).isEmpty();
        assertThat(run.err()).isEmpty();
        assertThat(run.number("/parameters/1/intervals/recommended/upper"))
                .isEqualTo(run.number("/parameters/1/intervals/profile/upper"));
        assertThat(run.text("/parameters/1/intervals/recommended/basis")).isEqualTo("profile, with no checks");
        assertThat(Run.of(command).out()).contains("none were made");
        String groups = "fit examples/doses.csv --model line --x dose --y rep1 --by drug --resample none";
        assertThat(Run.of(groups + " --checks none").out()).contains("none were made");
        assertThat(Run.of(groups).out()).doesNotContain("none were made");
        assertThat(Run.of("summary examples/groups.csv --checks none").status()).isEqualTo(2);
    }

    @Test
    void theNameOfAFormulaChangesNothing() {
        String options = "--model ratio --truth k=2 --sy 0.3 --replicates 50 --define 'my-deming: k=sum(y)/sum(x)' ";
        assertThat(validate("ratio", options + "--estimator my-deming --variance-ratio 2")
                        .err())
                .contains("--variance-ratio is for");
    }
}
