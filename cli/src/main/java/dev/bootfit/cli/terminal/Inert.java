package dev.bootfit.cli.terminal;

/** Text from a file, made unable to drive a terminal, break a line or reverse what follows it. */
public final class Inert {

    private Inert() {}

    /** Control characters become spaces, but line ends stay. */
    public static String lines(String text) {
        char[] all = text.toCharArray();
        for (int i = 0; i < all.length; i++) if (isControl(all[i])) all[i] = ' ';
        return new String(all);
    }

    /** Besides the usual ones, the separators of lines and paragraphs, and the marks that change the direction of writing. */
    private static boolean isControl(char c) {
        return (c != '\n' && Character.isISOControl(c)) || (c >= 0x2028 && c <= 0x202e) || (c >= 0x2066 && c <= 0x2069);
    }

    public static String line(String text) {
        for (int i = 0; i < text.length(); i++)
            if (text.charAt(i) == '\n' || isControl(text.charAt(i)))
                return lines(text).replace('\n', ' ');
        return text;
    }
}
