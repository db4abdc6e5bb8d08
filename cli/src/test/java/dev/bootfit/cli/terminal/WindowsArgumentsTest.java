package dev.bootfit.cli.terminal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WindowsArgumentsTest {
    /** The words are parted by semicolons. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --model k*x   --start a=1,k=2 | --model;k*x;--start;a=1,k=2
            --where "run == 'B'" ?.csv    | --where;run == 'B';?.csv
            --x-label "" t                | --x-label;;t
            "g == \\"a\\"" "g == ""a""\"    | g == "a";g == "a"
            C:\\my" "data\\a.csv \\\\host\\b   | C:\\my data\\a.csv;\\\\host\\b
            "C:\\a b\\\\" c\\\\\\"d             | C:\\a b\\;c\\"d
            """)
    void aLineIsSplitAsWindowsProgramsDo(String line, String words) {
        assertThat(WindowsArguments.split(line)).containsExactly(words.split(";", -1));
    }

    @Test
    void blanksAreNoWord() {
        assertThat(WindowsArguments.split(" \t")).isEmpty();
    }
}
