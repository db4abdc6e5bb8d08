package dev.bootfit.cli.drawing;

import java.util.List;

/** How a line is stroked. The dashes alternate between ink and gap, and a solid line has none. */
record Pen(int colour, double width, List<Double> dashes, boolean round) {
    static Pen solid(int colour, double width) {
        return new Pen(colour, width, List.of(), false);
    }

    float[] pattern() {
        float[] pattern = new float[dashes.size()];
        for (int i = 0; i < pattern.length; i++) pattern[i] = dashes.get(i).floatValue();
        return pattern;
    }
}
