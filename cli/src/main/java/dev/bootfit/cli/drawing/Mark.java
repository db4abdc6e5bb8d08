package dev.bootfit.cli.drawing;

/** What a layer of a plot draws, and the columns that it takes. A row with NaN in it is a gap. */
public enum Mark {
    /** x, y. */
    POINTS("xy"),
    /** x, y: small points, of which there may be many. */
    CLOUD("xy"),
    /** x, y: points that play no part. */
    CROSSES("xy"),
    /** x, y: rings around points. */
    RINGS("xy"),
    /** x, y. */
    LINE("xy"),
    /** x, y: a thin line that belongs to the data. */
    OUTLINE("xy"),
    /** x, y: a thin line that may leave the plot, and does not widen its axes. */
    GUIDE("--"),
    /** x, lower y, upper y. */
    BAND("xyy"),
    /** x, lower y, upper y. */
    Y_BARS("xyy"),
    /** y, lower x, upper x. */
    X_BARS("yxx"),
    /** y, lower x, upper x: broad bars. */
    BLOCKS("yxx"),
    /** y, lower x, upper x: hundreds of fine lines. */
    HAIRS("yxx"),
    /** x. */
    VERTICALS("x"),
    /** y. */
    HORIZONTALS("y"),
    /** The middles of equal bins, and their heights. */
    HISTOGRAM("xy");

    /** The axis that each column widens. */
    final String axes;

    Mark(String axes) {
        this.axes = axes;
    }

    /** Whether it comes of a formula, which may run far from the data. */
    boolean isCurve() {
        return this == LINE || this == BAND;
    }
}
