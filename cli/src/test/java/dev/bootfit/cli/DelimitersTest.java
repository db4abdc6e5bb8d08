package dev.bootfit.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What parts the cells. The tables in the text have y = 1, 3, 2, 6, and the files' slopes are those of the clean tables. */
class DelimitersTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "comma-space.txt|--decimal comma|1.4816",
                "t, U~1,0, 1,0~2,0, 3~3,0, 2,0~4,0, 6,0|--y U|1.4",
                "x, y~1,001.0, 1~1,002.0, 3~1,003.0, 2~1,004.0, 6|''|1.4",
                "x,y, z~1,1, 5~2,3, 5~3,2, 5~4,6, 5|''|1.4",
                "1,1, 5~2,3, 5~3,2, 5~4,6, 5|--delimiter comma|1.4",
                "1,1.0, 5~2,3.0, 5~3,2.0, 5~4,6.0, 5|''|1.4",
                "padded-settings.txt|--x time/s --y E/V|2.014",
                "E  0,00  0,10~f  1,50  2,00~N  6  6~n  2  2~t\tU\tcycle no~1,0\t1\t1~2,0\t3\t1~3,0\t2\t1~4,0\t6\t1|--y U|1.4",
                "a  1 2~b  2 3~c  3 4~d  4 5~e  5 6~f  1 1~my name\tt\tU~s a\t1\t1~s b\t2\t3~s c\t3\t2~s d\t4\t6|--y U|1.4",
                "day,t,U~5 Mai 2024,1,1~6 Mai 2024,2,3~7 Mai 2024,3,2~8 Mai 2024,4,6|--y U|1.4",
                "Run A, second try~a 1 1,0~b 2 3,0~c 3 2,0~d 4 6,0|''|1.4",
                "a,1~b,2~c,3~d,4~e,5~f,1~g,2~t U~1 1~2 3~3 2~4 6|--y U|1.4",
                "a  1~b  2~c  3~d  4~t    U~1\t1~2\t3~3\t2~4\t6|--y U|1.4"
            })
    void theTableDecidesAndNotTheSettingsAboveIt(String table, String options, double slope) {
        Tables.assertSlope(Tables.fit(table, options), slope);
    }

    @Test
    void commasOfTwoKindsWithNoHeaderAreAQuestion() {
        assertThat(Tables.refusal(Tables.fit("comma-space.txt", "")))
                .contains("'401,37, 4,628'", "--decimal comma", "--delimiter comma");
    }
}
