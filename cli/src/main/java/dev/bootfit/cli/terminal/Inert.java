package dev.bootfit.cli.terminal;

import java.util.regex.Pattern;

/** Text from a file, made unable to drive a terminal, break a line or reverse what follows it. */
public final class Inert {
    private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\u2028-\\u202e\\u2066-\\u2069&&[^\\n]]");

    private Inert() {}

    /** Control characters become spaces, but line ends stay. */
    public static String lines(String text) {
        return CONTROL.matcher(text).replaceAll(" ");
    }

    public static String line(String text) {
        return lines(text).replace('\n', ' ');
    }
}
