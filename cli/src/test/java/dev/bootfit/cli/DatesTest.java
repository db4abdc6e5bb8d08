package dev.bootfit.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Dates, clocks and zones. The tables in the text have y = 1, 3, 2, 6, which rises by 1.4 a step. */
class DatesTest {
    private static Run fit(String header, String times, String options) {
        String[] x = times.split(";", -1);
        return Tables.fit("%s,v~%s,1~%s,3~%s,2~%s,6".formatted(header, x[0], x[1], x[2], x[3]), options);
    }

    private static void assertQuiet(Run run) {
        assertThat(Tables.warnings(run)).doesNotContain("clock", "date");
    }

    @ParameterizedTest
    @CsvSource({
        "year-first.csv,--date-order ymd,0.5259",
        "date-and-time.csv,--time-unit h,0.2576",
        "date-and-time.csv,--time-unit h --x Date,0.2576",
        "date-and-time.csv,--time-unit h --x Time,0.2576",
        "openpyxl-date-and-time.xlsx,--time-unit h,1.4",
        "clock-change.csv,--time-unit h --time-zone Europe/Berlin,0.9958",
        "zone-names.csv,--time-unit h,0.9958",
        "t v~2025-01-01 23:00:00 1~2025-01-02 00:00:00 3~2025-01-02 01:00:00 2~2025-01-02 02:00:00 6,--time-unit h --y v,1.4"
    })
    void aLogGivesTheCleanSlope(String table, String options, double slope) {
        Run run = Tables.fit(table, options);
        Tables.assertSlope(run, slope);
        assertQuiet(run);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "d|15/07/24;16/07/24;17/07/24;18/07/24|d",
                "d|07/15/24;07/16/24;07/17/24;07/18/24|d",
                "d|30.12.24;31.12.24;01.01.25;02.01.25|d",
                "d|98/07/15;98/07/16;98/07/17;98/07/18|d --date-order ymd",
                "d|11/02/2025 12:00 AM EDT;11/02/2025 1:00 AM EDT;11/02/2025 1:00 AM EST;11/02/2025 2:00 AM EST|h",
                "d|2025-10-26 00:00 JST;2025-10-26 01:00 JST;2025-10-26 02:00 JST;2025-10-26 03:00 JST|h",
                "d|2025-10-26 00:00 IST;2025-10-26 01:00 IST;2025-10-26 01:00 GMT;2025-10-26 02:00 GMT|h --time-zone Europe/Dublin",
                "d|2025-10-26 01:00 UTC+2;2025-10-26 02:00 GMT+02:00;2025-10-26 02:00 +0100 CET;2025-10-26T03:00+01:00[Europe/Paris]|h",
                "d|Sun Oct 26 01:00:00 CEST 2025;Sun Oct 26 02:00:00 CEST 2025;Sun Oct 26 02:00:00 CET 2025;Sun Oct 26 03:00:00 CET 2025|h",
                "d|2025-10-26 01:00;2025-10-26 02:00;2025-10-26 02:00;2025-10-26 03:00|h --time-zone Europe/Berlin",
                "d|2025-03-30 00:00;2025-03-30 01:00;2025-03-30 03:00;2025-03-30 04:00|h --time-zone Europe/Berlin",
                "No,Time,Date|1,23:00,13.01.2025;2,00:00,14.01.2025;3,01:00,14.01.2025;4,02:00,14.01.2025|h",
                "Dato,Klokke|13.01.2025,23:00;14.01.2025,00:00;14.01.2025,01:00;14.01.2025,02:00|h",
                "Date,Time|01/02/2025,10:00;01/02/2025,11:00;01/02/2025,12:00;01/02/2025,13:00|h",
                "Date,Time (mm:ss)|2025-01-01,19:10;2025-01-02,18:10;2025-01-03,17:10;2025-01-04,16:10|d --y v",
                "Date,Lap|2025-01-01,0:10;2025-01-02,9:30;2025-01-03,0:20;2025-01-04,0:50|d --y v"
            })
    void evenStepsAreReadAsSuch(String header, String times, String unit) {
        Run run = fit(header, times, "--time-unit " + unit);
        Tables.assertSlope(run, 1.4);
        assertQuiet(run);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "24/07/15;24/07/16;24/07/17;24/07/18|--date-order ymd",
                "24-12-30;24-12-31;25-01-01;25-01-02|--date-order ymd",
                "98/07/15;98/07/16;98/07/17;98/07/18|--date-order ymd",
                "28/02/24;29/02/24;31/02/24;01/03/24|line 4",
                "2025-10-26 00:00 IST;2025-10-26 01:00 IST;2025-10-26 01:00 GMT;2025-10-26 02:00 GMT|--time-zone",
                "5 Mai 2024;6 Mai 2024;7 Mai 2024;8 Mai 2024|not a form of date"
            })
    void whatCannotBeToldIsAsked(String times, String words) {
        assertThat(Tables.refusal(fit("d", times, ""))).contains(words);
    }

    @Test
    void aChangeOfTheClockIsToldOf() {
        assertThat(Tables.warnings(Tables.fit("clock-change.csv", ""))).contains("line 8", "runs back", "--time-zone");
        assertThat(Tables.warnings(fit("d", "2025-03-30 00:00;2025-03-30 01:00;2025-03-30 03:00;2025-03-30 04:00", "")))
                .contains("line 4", "skips an hour");
    }

    @Test
    void aZoneThatChangedOnAnotherDayExplainsNothing() {
        assertThat(Tables.warnings(Tables.fit("clock-change.csv", "--time-zone America/New_York")))
                .contains("runs back");
        assertQuiet(Tables.fit("clock-change.csv", "--time-zone UTC"));
    }

    @Test
    void theEndsOfYearsAreNoQuestion() {
        Tables.assertSlope(fit("d", "31.12.20;31.12.21;31.12.22;31.12.23", ""), 1.4 / 365);
    }

    @Test
    void aGapAReplicateOrASecondSeriesIsNoChangeOfTheClock() {
        assertQuiet(fit("d", "2025-06-11 00:00;2025-06-11 01:00;2025-06-11 03:00;2025-06-11 04:00", ""));
        assertQuiet(fit("d", "2025-06-11 10:00;2025-06-11 10:30;2025-06-11 10:00;2025-06-11 10:30", ""));
        assertQuiet(fit("d", "2025-06-11 01:00;2025-06-11 01:30;2025-06-11 01:00;2025-06-11 01:30", ""));
        assertQuiet(Tables.fit("indexed-name.dat", "--y T(1),T(2)"));
        assertQuiet(fit("dilution,c", "1:10,1;1:100,2;1:1000,3;1:10000,4", ""));
    }

    @Test
    void datesThatWereNotUsedAreToldOf() {
        assertThat(Tables.warnings(fit(
                        "Date,Time",
                        "2025-01-01,10:00;2025-01-02,11:00;2025-01-03,12:00;2025-01-04,13:00",
                        "--x Time")))
                .contains("dates in column 1", "--x 1");
        assertThat(Tables.warnings(fit("d,u", "5 Mai 2024,1;6 Mai 2024,2;7 Mai 2024,3;8 Mai 2024,4", "")))
                .contains("not a form of date", "x is column 2");
    }
}
