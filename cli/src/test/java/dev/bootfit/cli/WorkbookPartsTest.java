package dev.bootfit.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Workbooks that are valid but unusual. The slopes are those of the clean tables, by NumPy's polyfit. */
class WorkbookPartsTest {
    @ParameterizedTest
    @CsvSource({
        "conditional-format.xlsx,1.9914",
        "strict.xlsx,1.9914",
        "no-styles.xlsx,1.9914",
        "chart-first.xlsx,1.9914",
        "openpyxl-chart.xlsx,1.4"
    })
    void theOnlyTableIsReadWithNoWordOfOtherSheets(String file, double slope) {
        Run run = Tables.fit(file, "");
        Tables.assertSlope(run, slope);
        assertThat(Tables.warnings(run)).doesNotContain("--sheet");
    }
}
