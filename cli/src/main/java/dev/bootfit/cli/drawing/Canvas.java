package dev.bootfit.cli.drawing;

import java.io.IOException;

/** A page in some format. Places are in points from the top left, and colours are 0xRRGGBB. */
interface Canvas {
    void stroke(Outline outline, Pen pen) throws IOException;

    void fill(Outline outline, int colour, double opacity) throws IOException;

    /** Black text from the start of its baseline, which runs to the right or, if {@code turned}, upwards. */
    void text(String text, double x, double y, double size, boolean turned) throws IOException;

    /** Keeps what follows inside a box, until {@link #unclip}. */
    void clip(Box box) throws IOException;

    void unclip() throws IOException;

    /** Text with this share of its width to the left of x. */
    default void label(String text, double x, double y, double size, double share) throws IOException {
        text(text, x - share * Typeface.get().width(text, size), y, size, false);
    }
}
