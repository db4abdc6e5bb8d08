package dev.bootfit.cli.drawing;

/** A rectangle in points, from the top left of the page. */
record Box(double left, double top, double width, double height) {
    double right() {
        return left + width;
    }

    double bottom() {
        return top + height;
    }

    Outline outline() {
        return new Outline().rectangle(left, top, width, height);
    }
}
