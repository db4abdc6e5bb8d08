package dev.bootfit.cli.drawing;

import java.util.List;

/**
 * What tells one series from another. The colours are Okabe and Ito's (2008), which people with colour blindness can tell apart. Each also has
 * its own marker and dashes, for grey print.
 */
public record Style(int colour, int marker, List<Double> dashes) {
    private static final List<Integer> COLOURS =
            List.of(0x0072b2, 0xd55e00, 0x000000, 0x009e73, 0xe69f00, 0xcc79a7, 0x56b4e9);
    private static final List<List<Double>> DASHES = List.of(
            List.of(),
            List.of(5.0, 2.0),
            List.of(1.2, 1.6),
            List.of(6.0, 1.6, 1.2, 1.6),
            List.of(9.0, 2.5),
            List.of(2.8, 2.8),
            List.of(5.0, 1.5, 1.2, 1.5, 1.2, 1.5));

    /** For data that need no colour. */
    public static final Style DARK = new Style(0x222222, 0, List.of());

    /** For what stands behind the data. */
    public static final Style GREY = new Style(0x808080, 0, List.of());

    /** For a line that is there to be compared with. */
    public static final Style GUIDE = new Style(0x666666, 0, List.of(3.0, 2.0));

    /** The style of a series, counted from 0. Once the colours have run out they come again with other markers and dashes. */
    public static Style of(int index) {
        int round = index / COLOURS.size();
        return new Style(
                COLOURS.get(index % COLOURS.size()),
                index % Markers.COUNT,
                DASHES.get((index + round) % DASHES.size()));
    }

    Pen pen(double width) {
        return new Pen(colour, width, dashes, false);
    }

    /** The colour thinned with white to this share of its strength. */
    int tint(double strength) {
        int tint = 0;
        for (int shift = 0; shift < 24; shift += 8)
            tint |= (int) Math.round(255 - strength * (255 - ((colour >> shift) & 0xff))) << shift;
        return tint;
    }
}
