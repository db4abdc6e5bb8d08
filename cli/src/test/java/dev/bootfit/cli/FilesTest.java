package dev.bootfit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.zip.GZIPOutputStream;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Four points with the slope 1.4, saved in many ways. In the tables, ~ ends a line. */
class FilesTest {
    private static final String FIT = "fit - --resample none --json --model ";

    private static void check(Run run, double slope) {
        assertThat(run.number("/parameters/1/estimate")).isCloseTo(slope, within(1e-9 * Math.abs(slope)));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "x;y~1;1,0~2;3,0~3;2,0~4;6,00",
                "x y~1,0 1~2,0 3~3,0 2~4,0 6",
                "\"x\", \"y\"~\"1\", \"1\"~2, 3~3, 2~4, 6",
                "x\ty\r1\t1\r2\t3\r3\t2\r4\t6",
                "Run 7, 3 March~# taken at 20 C~~X,Y,~1,1,~~2,3,~3,2,~4,6,~,,~End of file",
                "Time,Signal~s,mV~1,1~2,3~3,2~4,6~Total,12",
                "# x y~1 1~2 3~3 2~4 6",
                "sep=;~x;y~1;1~2;3~3;2~4;6",
                "x,y,note~1,1,\"checked twice,~on 3 May, by hand\"~2,3,ok~3,2,5\" pipe~4,6,ok",
                "\"Run 5~2024\"~x,y~1,1~2,3~3,2~4,6",
                "\"t\",\"v\"~\"1\",11,1~\"2\",12,3~\"3\",13,2~\"4\",14,6",
                "x,y,,slope,1.4~1,1,,offset,-0.5~2,3,,R2,0.7~3,2,,n,4~4,6",
                "x y~1 1~2 3 # again~3 2~4 6",
                "Sample,A~t/s,U/V~1,1~2,3~3,2~4,6~Average,3~St. dev.,2.2~n,4",
                "x,y~1,1~2,3~3,2~4,6~,12",
                "Time (s)    Signal (mV)~  1   1~  2   3~  3   2~  4   6",
                "x,y~1.0D+00,−1~2,1~3,0~4,4",
                "name,t,v~a,1,1~b,2,3~c,3,2~d,4,6~e,5,NA~f,,2~Total,15,14",
                ",t,v~0,1,1~1,2,3~2,3,2~3,4,6",
                "x,y~\"1,001.0\",1~\"1,002.0\",3~\"1,003.0\",2~\"1,004.0\",6",
                "x;y~1.001,0;1~1.002,0;3~1.003,0;2~1.004,0;6",
                "x;y~1 001;1~1 002;3~1 003;2~1 004;6",
                "day,y~2024-02-27,1~2024-02-28,3~2024-02-29,2~2024-03-01,6",
                "day,y~12/01/2024,1~13/01/2024,3~14/01/2024,2~15/01/2024,6",
                "t,y~2024-01-01 23:59:58,1~2024-01-01T23:59:59,3~2024-01-02 00:00:00,2~2024-01-02T01:00:01+01:00,6",
                "NIST/ITL StRD~Data: 1 Response~b1 = 1 2 3 4~b2 = 1 2 3 4~b3 = 1 2 3 4~Data: y x~1 1~3 2~2 3~6 4"
            })
    void layouts(String table) {
        check(Run.of(FIT + "line", table.replace('~', '\n')), 1.4);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "x,y,yerr~1,1,.1~2,3,.1~3,2,.1~4,6,.1",
                "Error,t,Rate~.1,1,1~.1,2,3~.1,3,2~.1,4,6",
                "t/s,U/V,dU/mV~1,1,100~2,3,100~3,2,100~4,6,100",
                "x,y~1,1 ± 10%~2,3 ± 0.1~3,2 ± 5%~4,6 ± 0.1",
                "# x y sy~# s V V~1,1,.1~2,3,.1~3,2,.1~4,6,.1",
                "t,v,σ_v~1,1,.1~2,3,.1~3,2,.1~4,6,.1",
                "x y~1 1 ± 0.1~2 3 ± 0.1~3 2 ± 0.1~4 6 ± 0.1",
                "x,y~1,1.0(1)~2,3.00(10)~3,0.20(1)e1~4,6+-0.1"
            })
    void uncertainties(String table) {
        assertThat(Run.of(FIT + "line", table.replace('~', '\n')).number("/chi2"))
                .isCloseTo(420, within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE", "x-UTF-16LE-BOM", "windows-1252"})
    void encodingsAndNames(String charset) {
        Run run = Run.of(
                FIT + "'a+b*durée_totale'",
                Run.A.replace("x,y", "Durée totale (µs),Débit").getBytes(Charset.forName(charset)));
        check(run, 1.4);
        assertThat(run.text("/columns/durée_totale")).isEqualTo("Durée totale (µs)");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "x\ty~1\t1,000~2\t3,000~3\t2,000~4\t6,000|--decimal point|1400",
                "x,y~01/01/2024,1~02/01/2024,3~03/01/2024,2~04/01/2024,6|--date-order dmy|1.4"
            })
    void ambiguityNamesTheOptionThatSettlesIt(String table, String option, double slope) {
        assertThat(Run.of(FIT + "line", table.replace('~', '\n')).err())
                .contains(option)
                .contains("line ");
        check(Run.of(FIT + "line " + option, table.replace('~', '\n')), slope);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "x,y~1,l~2,3~3,2~4,6|line 2, column 2",
                "x,y~l,1~2,3~3,2~4,6|line 2, column 1",
                "x,y~1,1~2,3~3,2~4,b|line 5, column 2",
                "x,y~1,1~2,3~3,2~b,6|line 5, column 1",
                "x,y~1,1~oops~3,2~4,6~5,x|line 6",
                "x y~1 1~2~3 2~4 6|line 3",
                "x,y~1,1~2,inf~3,2|line 3, column 2"
            })
    void aFaultyRowIsNeverTakenForAHeaderOrFooter(String table, String place) {
        assertThat(Run.of(FIT + "line", table.replace('~', '\n')).err()).contains(place);
    }

    @Test
    void gapsAndUnusedUncertaintiesAreMentioned() {
        assertThat(Run.of(FIT + "line", "x,y,temp_err\n1,1,1\n2,NA,1\n3,2,1\n4,6,1\n5,,1\n")
                        .err())
                .contains("2 rows with an empty or NA cell")
                .contains("temp_err) may hold uncertainties");
    }

    @Test
    void compressedFilesAndWorkbooks() throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(Run.A.getBytes(StandardCharsets.UTF_8));
        }
        check(Run.of(FIT + "line", packed.toByteArray()), 1.4);
        assertThat(Run.of(FIT + "line", Arrays.copyOf(packed.toByteArray(), 20)).status())
                .isEqualTo(2);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (org.dhatim.fastexcel.Workbook book = new org.dhatim.fastexcel.Workbook(bytes, "test", "1.0")) {
            book.newWorksheet("Notes").value(0, 0, "nothing here");
            Worksheet sheet = book.newWorksheet("Run");
            sheet.value(1, 1, "Day");
            sheet.value(1, 2, "Count");
            for (int i = 0; i < 4; i++) {
                sheet.value(2 + i, 1, LocalDate.of(2024, 5, 1 + i));
                sheet.style(2 + i, 1).format("yyyy-mm-dd").set();
                sheet.value(2 + i, 2, new int[] {1, 3, 2, 6}[i]);
            }
        }
        Run run = Run.of(FIT + "line --sheet Run", bytes.toByteArray());
        check(run, 1.4);
        assertThat(run.text("/columns/x")).isEqualTo("Day (d since 2024-05-01)");
        assertThat(Run.of(FIT + "line", bytes.toByteArray()).err()).contains("--sheet");
    }

    @Test
    void aTerminalWithoutUtf8GetsAscii() throws Exception {
        assertThat(Run.forked("-Dbootfit.ascii=true", "fit examples/decay.csv --model exp --replicates 2000")
                        .out())
                .matches("\\p{ASCII}+")
                .contains("chi2/nu", "+/-");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "x,y,note~1,1,ok~2,3,\"check~3,2,ok~4,6,ok",
                "note;x;y~a;1;1~\"b;2;3~c;3;2~\"d;4;6~e;5;7~f;6;8",
                "x,y~1,1~2,\"3~3,2~4,6",
                "x,y,note~1,1,ok~2,3,\"~3,2,\"~4,6,ok~5,7,ok",
                "note,x,y~a,1,1~\",2,3~\",3,2~b,4,6~c,5,7",
                "x,y,note~1,1,ok~2,3,\"a~3,NA,b~4,6,c\"~5,7,ok"
            })
    void aQuoteThatTakesInRowsIsRefused(String table) {
        Run run = Run.of(FIT + "line", table.replace('~', '\n'));
        assertThat(run.err()).contains("line 3, column", "a quote opens here");
        assertThat(run.status()).isEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "x,y,note~1,1,\"a~b~c\"~2,3,\"a~b~c\"~3,2,\"a~b~c\"~4,6,ok",
                "x,y,note~1,1,ok~2,3,\"checked on~May 3, 2024, by AB\"~3,2,ok~4,6,ok",
                "note,x,y~a,1,1~\"b~c\",2,3~d,3,2~e,4,6",
                "id,x,y,note,u,v~A,1,1,a,1,1~B,2,3,\"b~c\",2,3~C,3,2,d,1,1~D,4,6,e,1,1"
            })
    void aNoteOfSeveralLinesIsOneCell(String table) {
        Run run = Run.of("fit - --resample none --json --model line", table.replace('~', '\n'));
        assertThat(run.number("/parameters/1/estimate")).isCloseTo(1.4, within(1e-12));
        assertThat(run.err()).doesNotContain("blocks", "quoted");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "x,y,note~1,1,ok~2,3,\"Samples~1, 2, and 3 were redone\"~3,2,ok~4,6,ok",
                "x,y,z,note~1,1,1,ok~2,3,1,\"~7,7,<LOD,\"~3,2,1,ok~4,6,1,ok",
                "x,y,\"note~7,7,6\"~1,1,a~2,3,a~3,2,a~4,6,a",
                "x,y,note~1,1,a~2,3,a~3,2,a~4,6,a~\"paused~7,7,a~end\""
            })
    void aQuoteThatMayHoldARowIsReadAsOneCellAndToldOf(String table) {
        Run run = Run.of("fit - --resample none --json --model line", table.replace('~', '\n'));
        assertThat(run.number("/parameters/1/estimate")).isCloseTo(1.4, within(1e-12));
        assertThat(run.out()).contains("looks as if it holds a row of data");
    }

    @ParameterizedTest
    @ValueSource(strings = {"\",5,7", "\"bad,5,7~"})
    void aLastRowThatAnOpenQuoteTakesInIsToldOf(String last) {
        Run run = Run.of(
                "fit - --resample none --model line", ("note,x,y~a,1,1~b,2,3~c,3,2~d,4,6~" + last).replace('~', '\n'));
        assertThat(run.err()).contains("from line 6 on", "left out");
    }

    @Test
    void aCodeForAMissingUncertaintyIsNamedWithItsCure() {
        Run run = Run.of("fit - --resample none --model line", "x,y,sy\n1,2,0.1\n2,4,-999\n3,6.1,0.1\n4,8,0.1\n");
        assertThat(run.err()).contains("line 3, column 3", "must be positive", "--na -999");
    }
}
