package dev.bootfit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which columns hold uncertainties and their correlation. */
class ErrorNamesTest {
    /** Five columns, or as many as the header has. Each could be x, y, an uncertainty or a correlation. */
    private static Run fit(String header, String options) {
        int width = header.split(";", -1).length;
        StringBuilder table = new StringBuilder(header);
        for (String row : List.of("1;.1;1;.2;.5", "2;.2;3;.1;.5", "3;.1;2;.3;.4", "4;.3;6;.2;.5"))
            table.append('~')
                    .append(String.join(";", List.of(row.split(";", -1)).subList(0, width)));
        return Tables.fit(table.toString(), options);
    }

    /** The names of x, sx, y, sy and rho, as far as there are any. */
    private static String roles(Run run) {
        List<String> names = new ArrayList<>();
        for (String role : List.of("x", "sx", "y", "sy", "rho"))
            names.add(run.json().at("/columns/" + role).asText());
        return String.join(";", names).replaceAll(";+$", "");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {"x;t;y;err % | --x x --sy '`err %`%'", "x;t;y;y_err;y_sd | --x x --sy y_err"})
    void aChoiceSettlesWhatTheHeadersLeaveInDoubt(String header, String choice) {
        assertThat(fit(header, "").status()).isEqualTo(2);
        Run run = fit(header, choice);
        assertThat(run.text("/estimator")).isEqualTo("wls");
        assertThat(run.printed()).doesNotContain("unit-assumed");
    }

    @Test
    void percentagesThatAreNamedAsPlainUncertaintiesAreDoubted() {
        assertThat(fit("x;t;y;err %", "--sy 'err %'").printed()).contains("unit-assumed");
        assertThat(fit("x;t;y %;err %", "--y 3 --sy 'err %'").json().toString()).doesNotContain("unit-assumed");
    }

    @ParameterizedTest
    @CsvSource({"error-prefix.csv,0.00050", "correlation-name.csv,0.00016", "empty-rho.csv,0.00050"})
    void anIsochronGivesYorksLine(String file, double error) {
        Run run = Tables.fit(file, "");
        Tables.assertSlope(run, 0.04992);
        assertThat(run.number("/parameters/1/standardError")).isCloseTo(error, within(5e-6));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "T;dT;U;dU",
                "t;dt;T;dT",
                "I;ΔI;U;ΔU;corr",
                "Time;Error(Time);Force;Error(Force);r(Time,Force)",
                "t (s);u(t) (s);V (mV);u(V);Error correlation",
                "t/s;u(t)/s;m/g;u(m)/g;r_xy",
                "87Rb/86Sr;1s;87Sr/86Sr;1s;ρ",
                "a;+/-;b;+/-",
                "conc;concSD;signal;signalSD",
                "Bmag;e_Bmag;Vmag;e_Vmag",
                "x;sex;y;sey"
            })
    void eachColumnPlaysItsPart(String header) {
        Run run = fit(header, "");
        assertThat(roles(run)).isEqualTo(header);
        assertThat(Tables.warnings(run)).doesNotContain("column");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "T;dT|T;;dT",
                "T;ET;RH|T;;ET",
                "t;dT;P|t;;dT",
                "lag;corr;n|lag;;corr",
                "x;1s;2s;5s|x;;1s",
                "t;v;w;dw|t;;v",
                "t;v;set|t;;v",
                "Load;Length;Delta Length|Load;;Length",
                "Flow;ΔP;P|Flow;;ΔP",
                "t;uV;V|t;;uV",
                "Dose;ErrorRate;Rate|Dose;;ErrorRate",
                "T;dT;v;dv;rho (g/cm3)|T;dT;v;dv",
                "age;weight;sex|age;;weight",
                "t;F;Error(t)|t;Error(t);F"
            })
    void namesThatOnlyLookAlikeKeepQuiet(String header, String roles) {
        Run run = fit(header, "");
        assertThat(roles(run)).isEqualTo(roles);
        assertThat(Tables.warnings(run)).doesNotContain("column");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "L;ΔL;F|''|give --y 2",
                "Conc;StdConc;Area|''|give --y 2",
                "I;DI;U;DU|''|--y 3 --sx column2 --sy column4",
                "a;2σ;b;2σ|''|'column4/2'",
                "a;sa;b;sb;cov|--sx sa --sy sb|give --rho",
                "a;b;c;d|--x 1 --sx 2 --y 3 --sy 4|give --sx column2",
                ";;;|--x 1 --sx 2 --y 3 --sy 4|give --sy column4"
            })
    void aDoubtNamesItsCure(String header, String options, String words) {
        assertThat(Tables.warnings(fit(header, options))).contains(words);
    }

    @Test
    void aColumnCanBeNamedByItsNumber() {
        assertThat(roles(fit("a;b;c;d", "--x 1 --sx column2 --y 3 --sy column4")))
                .isEqualTo("a;b;c;d");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"a;b|--sy 2", "a;b;c|--sy 3", "a;b;c|--x 1 --y 2 --sy 2", "a;b;c|--x 1 --y 3 --sy 2.0"})
    void anOrdinaryConstantKeepsQuiet(String header, String options) {
        assertThat(Tables.warnings(fit(header, options))).doesNotContain("constant");
    }

    @Test
    void anEmptyColumnOfUncertaintiesIsNoColumn() {
        assertThat(roles(Tables.fit("x,y,sy~1,1,~2,3,~3,2,~4,6,", ""))).isEqualTo("x;;y");
    }
}
