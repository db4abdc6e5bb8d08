package dev.bootfit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.regex.Matcher;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files as instruments and other programs write them. The slopes are those of the clean tables, by NumPy's polyfit. */
class InstrumentFilesTest {
    private static final String FIT = " --resample none --json --model line ";

    private static Run fit(String file, String options) throws IOException {
        return Run.of("fit -" + FIT + options, Files.readAllBytes(Path.of("src/test/resources/files", file)));
    }

    private static void assertSlope(Run run, double slope) {
        assertThat(run.number("/parameters/1/estimate")).isCloseTo(slope, withinPercentage(0.03));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '~',
            value = {
                "row-names.tsv|--x conc --y rate|2.0137|row names",
                "total.csv|--seed 1|2.0137|line 8",
                "missing-code.txt|--na -99.99|2.0838|line 4",
                "missing-code.txt|--seed 1|15.617|--na -99.99",
                "unit-words.csv|--y CH2|-0.96|CH2 (Volt)",
                "origin.dat|--seed 1|1.9687|Signal error (mV)",
                "comment-header.csv|--seed 1|2.0137|absolute",
                "blocks.dat|--seed 1|3.5|--block",
                "blocks.dat|--block 2|4.95|column1",
                "error-units.csv|--seed 1|2.006|converted to V",
                "percent.csv|--seed 1|1.985|in % of y",
                "index.csv|--seed 1|0.03987|Extension",
                "note.csv|--seed 1|1.9687|line 4",
                "settings-beside.csv|--seed 1|485|columns 1, 2",
                "text-commas.xlsx|--decimal comma|1.991|converged",
                "computed-times.xlsx|--seed 1|0.033143|s since",
                "hidden-sheet.xlsx|--seed 1|1.9886|old (hidden)"
            })
    void anOrdinaryFileGivesTheCleanResultAndSaysWhatWasAssumed(String file, String options, double slope, String words)
            throws IOException {
        Run run = fit(file, options);
        assertSlope(run, slope);
        assertThat(run.out()).contains(words);
    }

    @Test
    void summariesAndErrorsOfXAreRecognised() throws IOException {
        assertThat(fit("error-of-x.csv", "").text("/columns/sx")).isEqualTo("error");
        assertThat(Run.of("summary src/test/resources/files/summary-rows.csv --y g")
                        .out())
                .contains("9.8075 ± 0.0085");
    }

    @Test
    void anAmbiguousFileNamesTheOption() throws IOException {
        assertThat(fit("text-commas.xlsx", "").err()).contains("line 2", "--decimal");
        assertThat(Run.of("summary src/test/resources/files/commas.txt").err()).contains("--decimal comma");
        assertThat(Run.of("summary src/test/resources/files/commas.txt --decimal comma")
                        .out())
                .contains("9.8075");
        assertThat(Run.of("fit -" + FIT, "t,U\n1,2\n2,3\n3,5\n\nT,p\n1,7\n2,9\n3,8\n")
                        .err())
                .contains("line 7", "--block");
        assertThat(Run.of("fit -" + FIT, "t,U\n1 s,2\n2 s,3\n3 s,5\n").err()).contains("'1 s' on line 2", "unit");
        assertThat(fit("blocks.dat", "--block 3").err()).contains("2 blocks");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "x,y~0,9~1,1~2,3~3,2~4,6~5,0|--lines 3..6", "7,8,9~400,500~1,1~2,3~3,2~4,6|--header 2 --x 400 --y 500",
                        "x,y~a note,or two~1,1~2,3~3,2~4,6|--header 1 --y y",
                "a,b~1,5~2,5~3,9~t,U,w~1,1,0~2,3,0~3,2,0~4,6,0|--block 2 --y U",
                        "x,y~1,5~2,5~~~1,1~2,3~3,2~4,6~~~1,0~2,0|--block 2 --y y",
                        "x;y~1;1~2;3~2,5;-9,90~3;2~3,5;lost~4;6|--na -9.9 --na lost"
            })
    void optionsSayWhereTheTableIs(String table, String options) {
        assertSlope(Run.of("fit -" + FIT + options, table.replace('~', '\n')), 1.4);
    }

    /** The file with its sheet's rows replaced: x as given, and y = 1, 3, 2, 6. Style 1 gets the format. */
    private static byte[] workbook(String format, String cells) throws IOException {
        StringBuilder rows = new StringBuilder("<sheetData>");
        String[] x = cells.split(";", -1);
        for (int i = 0; i < 4; i++)
            rows.append("<row r=\"%d\"><c r=\"A%1$d\" %s</c><c r=\"B%1$d\"><v>%d</v></c></row>"
                    .formatted(
                            i + 1,
                            x[i].contains(">")
                                    ? x[i]
                                    : x[i].contains("-")
                                            ? "t=\"d\"><v>" + x[i] + "</v>"
                                            : "s=\"1\"><f>Z1</f><v>" + x[i] + "</v>",
                            new int[] {1, 3, 2, 6}[i]));
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (java.util.zip.ZipFile zip = new java.util.zip.ZipFile("src/test/resources/files/computed-times.xlsx");
                ZipOutputStream out = new ZipOutputStream(bytes)) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                out.putNextEntry(new ZipEntry(entry.getName()));
                out.write(new String(zip.getInputStream(entry).readAllBytes(), StandardCharsets.UTF_8)
                        .replace("h:mm:ss", format)
                        .replaceFirst("(?s)<sheetData>.*(?=</sheetData>)", Matcher.quoteReplacement(rows.toString()))
                        .getBytes(StandardCharsets.UTF_8));
            }
        }
        return bytes.toByteArray();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "[h]:mm|58;59;60;61|1.4",
                "d-mmm|45000;45001;45002;45003|1.4",
                "0|2024-02-27T00:00:00Z;2024-02-28;2024-02-29;2024-03-01|1.4",
                "mm:ss.00|0;0.00001;0.00002;0.00003|1.62037",
                "0.0\\ \\d|1;2;3;4|1.4",
                "0%|0.01;0.02;0.03;0.04|140"
            })
    void aWorkbooksFormatsAreHonoured(String format, String cells, double slope) throws IOException {
        assertSlope(Run.of("fit -" + FIT, workbook(format, cells)), slope);
    }

    @Test
    void aTruthValueOrAnUnsavedFormulaIsNoNumber() throws IOException {
        assertThat(Run.of("fit -" + FIT, workbook("0", "1;><f>A1</f><v></v>;3;4"))
                        .err())
                .contains("saved without its value");
        assertThat(Run.of("fit -" + FIT, workbook("0", "1;t=\"b\"><v>0</v>;3;4"))
                        .err())
                .contains("line 2", "'FALSE' is not a number");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1 0 0 0~0 1 0 0~0 0 1 0~0 0 0 1",
                ",0,1,2,3~0,1,0,0,0~1,0,1,0,0~2,0,0,1,0~3,0,0,0,1",
                ",V1,V2,V3,V4~1,1,0,0,0~2,0,1,0,0~3,0,0,1,0~4,0,0,0,1"
            })
    void aCovarianceMatrixMayHaveLabels(String matrix, @TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("c.csv"), matrix.replace('~', '\n'));
        assertThat(Run.of("fit -" + FIT + "--covariance " + file, Run.A).number("/chi2"))
                .isCloseTo(4.2, within(1e-9));
    }

    /** Each has y = 1, 3, 2, 6 at even steps of x, which are one unit long unless the slope says otherwise. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "t,y~22:00:00,1~23:00:00,3~00:00:00,2~01:00:00,6|--time-unit h|1.4|past midnight",
                "t,y~20:00:00,6~14:00:00,2~08:00:00,3~02:00:00,1|--time-unit d|5.6|all taken as on one day",
                "t (mm:ss),y~00:00,1~00:30,3~01:00,2~01:30,6|--time-unit min|2.8|min since 00:00)",
                "t,y~00:00,1~00:30,3~01:00,2~01:30,6|--time-unit h|2.8|read as hh:mm",
                "t,y~00:59.5,1~01:00.5,3~01:01.5,2~01:02.5,6|--seed 1|1.4|s since",
                "  c  s~0  2  1~1  4  3~2  6  2~3  8  6|--x c --y s|0.7|pandas",
                "t,A,t,A~1,0,2,1~2,5,4,3~3,1,6,2~4,2,8,6|--y 4|0.7|x is column 3",
                "<>,1,2,3,4~A,1.0,1,0,0~B,2.0,3,0,0~C,3.0,2,0,0~D,4.0,6,0,0|--seed 1|1.4|numbers the columns",
                "TIME,RECORD,Temp~TS,RN,Deg C~,,Avg~2,500,1~4,501,3~6,502,2~8,503,6|--seed 1|0.7|Temp (Deg C)",
                "Sample ID,c,s~101,1,1~104,2,3~107,3,2~109,4,6|--seed 1|1.4|converged",
                "x,y~1,1~2,3~#2.5,9~3,2~4,6|--seed 1|1.4|first on line 4",
                "X_Value,U,V~,1,1~,2,3~,3,2~,4,6|--seed 1|1.4|(X_Value) is empty",
                "Time\tSignal\tErr~s\tmV\tmV~\trun 1~1\t1\t1~2\t3\t1~3\t2\t1~4\t6\t1|--y Signal|1.4|Signal (mV)"
            })
    void theHabitsOfOtherProgramsAreRecognised(String table, String options, double slope, String words) {
        Run run = Run.of("fit -" + FIT + options, table.replace('~', '\n'));
        assertSlope(run, slope);
        assertThat(run.out()).contains(words);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Wavelength,25,37~1,1,2~2,3,4~3,2,5|--seed 1|--header 1",
                "g,x,y~A,1,1~,2,3~,3,2~B,1,1~,2,4~,3,2|--by g|copy it down",
                "x,1.5,2,3,4,5,6,7~y,1,3,2,6,5,7,8|--seed 1|along a row",
                "##TITLE=a~##XYDATA=(X++(Y..Y))~1 2 3~3 4 5~5 6 8|--seed 1|JCAMP"
            })
    void aRefusalNamesItsCause(String table, String options, String words) {
        Run run = Run.of("fit -" + FIT + options, table.replace('~', '\n'));
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(words);
    }
}
