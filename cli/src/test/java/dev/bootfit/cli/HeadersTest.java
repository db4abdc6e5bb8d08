package dev.bootfit.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Where the data start, and what the columns are called. The tables in the text have y = 1, 3, 2, 6. */
class HeadersTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "hash-header.csv|--time-unit h|2.030",
                "hash-header.csv|--time-unit h --header 2 --y Temp|2.030",
                "#,t,v,note~1,2,1,~2,4,3,~3,6,2,~4,8,6,|--x t --y v|0.7",
                "#No,t,v,note~1,2,1,~2,4,3,~3,6,2,~4,8,6,|--x t --y v|0.7",
                "#\tx\ty\tsy~1\t1\t1~2\t3\t1~3\t2\t1~4\t6\t1|--y y|1.4",
                "indexed-name.dat|--y T(2) --time-unit h|2.030",
                "t,I(1)/mA,I(2)/mA~1,0,1~2,0,3~3,0,2~4,1,6|--y I(2)|1.4",
                "long-names.txt|--x Time --y Force|0.5",
                "long-names.txt|--x t --y F|0.5",
                "long-names.txt|--model Force=a+b*Time|0.5",
                "Time Force~t F~s N~1 1~2 3~3 2~4 6|--x Time --y Force|1.4",
                "Sample,A~t,U~s,V~1,1~2,3~3,2~4,6|--model b+A*x|1.4",
                "Growth rate~t U~s V~1 1~2 3~3 2~4 6|--model b+rate*x|1.4",
                "tables-touching.txt|--x Zre --y Zim --block 2|2.014",
                "tables-touching.txt|--x T --y V --block 1|0.004",
                ",a,b~0,1,5~1,2,5~2,3,9~,t,v~5,1,1~6,2,3~7,3,2~8,4,6|--block 2|1.4",
                "a,b~1,5~2,5~3,9~Second~5,1,1~6,2,3~7,3,2~8,4,6|--block 2 --x 2 --y 3|1.4",
                "a,b~1,5~2,5~3,9~t,v~2,1,ok~3,3,ok~4,2,ok~5,6,ok|--block 2 --x 1|1.4",
                "unfilled-columns.lvm|--x Force|2.030",
                "Channels,2~Samples,4,4~X0,0,0~Step,1,1~X,U,F,Comment~,1,1~,2,3~,3,2~,4,6|--x U --y F|1.4",
                "Channels,2~Samples,4,4~X0,0,0~Step,1,1~X,U,F,Comment~1,1,1~2,3,3~3,2,2~4,6,6|--y F|1.4"
            })
    void anOrdinaryHeaderIsReadWithNoDoubt(String table, String options, double slope) {
        Run run = Tables.fit(table, options);
        Tables.assertSlope(run, slope);
        assertThat(Tables.warnings(run)).doesNotContain("--block", "--header", "comment", "left out");
    }

    @Test
    void whatCouldBeReadInTwoWaysIsSaid() {
        assertThat(Tables.warnings(Tables.fit("#,t,v,note~1,2,1~2,5,3~3,6,2~4,8,6", "")))
                .contains("--x 2 --y 3");
        assertThat(Tables.refusal(Tables.fit("tables-touching.txt", ""))).contains("--block");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "g,t,v~e,NA,NA~a,1,1~b,2,3~c,3,2~d,4,6",
                "g,t,v~a,,~a,1,1~b,2,3~c,3,2~d,4,6",
                "t,v,note~,,warming up~1,1,~2,3,~3,2,~4,6,"
            })
    void aFirstRowOfGapsIsNoHeader(String table) {
        Run run = Tables.fit(table, "--x t --y v");
        Tables.assertSlope(run, 1.4);
        assertThat(Tables.warnings(run)).contains("1 row with an empty or NA cell", "line 2");
    }

    /** The mean of 8.8, 8.7 and 9.1 is 8.867, and their standard error 0.120. */
    @Test
    void aFirstReadingThatIsMissingOrFaultyIsNoHeader() {
        assertThat(Run.of("summary src/test/resources/files/first-missing.csv --by group --y value")
                        .out())
                .contains("8.87 ± 0.12");
        assertThat(Tables.refusal(Run.of("summary -", "g,v\na,<LOD\na,1\na,3\nb,2\n")))
                .contains("line 2", "'<LOD' is not a number");
        assertThat(Run.of("summary - --y Na", "Site,Lake\ng,Na\na,1\na,3\nb,2\n")
                        .status())
                .isZero();
    }

    @Test
    void quotedRowNamesMayHaveLeadingZeros() {
        Tables.assertSlope(Tables.fit("\"a\" \"b\"~\"01\" 2 1~\"02\" 4 3~\"03\" 6 2~\"04\" 8 6", "--x a --y b"), 0.7);
    }

    @Test
    void aReadingThatFailedInEveryColumnIsNoHeader() {
        Tables.assertSlope(Tables.fit("x,y~1,1~2,3~ERR,ERR~3,2~4,6", "--na ERR"), 1.4);
    }
}
