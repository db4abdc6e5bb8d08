package dev.bootfit.cli.drawing;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The named layers of a plot, in as many rows as they need. It has its own room above the axes, so it covers nothing. */
final class Legend {
    private static final double SIZE = 8;
    private static final double ROW = 11;
    private static final double KEY = 17;

    private record Entry(String name, List<Plot.Layer> layers, double x, int row) {}

    private final List<Entry> entries = new ArrayList<>();

    Legend(Plot plot, double width) {
        Map<String, List<Plot.Layer>> named = plot.layers.stream()
                .filter(layer -> !layer.name().isEmpty())
                .collect(Collectors.groupingBy(Plot.Layer::name, LinkedHashMap::new, Collectors.toList()));
        double x = 0;
        int row = 0;
        for (Map.Entry<String, List<Plot.Layer>> one : named.entrySet()) {
            String name =
                    Typeface.get().wrap(one.getKey(), SIZE, width - KEY - 3, 1).get(0);
            double needed = KEY + 3 + Typeface.get().width(name, SIZE);
            if (x > 0 && x + needed > width) {
                x = 0;
                row++;
            }
            entries.add(new Entry(name, one.getValue(), x, row));
            x += needed + 9;
        }
    }

    double height() {
        return entries.isEmpty() ? 0 : ROW * (entries.get(entries.size() - 1).row + 1);
    }

    void draw(Canvas canvas, double left, double top) throws IOException {
        for (Entry entry : entries) {
            Box key = new Box(left + entry.x, top + ROW * entry.row + 1.5, KEY, ROW - 4);
            LayerPainter painter =
                    new LayerPainter(canvas, key, x -> key.left() + x * KEY, y -> key.bottom() - y * key.height());
            for (Plot.Layer layer : entry.layers) {
                // A short upright stroke would not show its dashes.
                Mark mark = layer.mark() == Mark.VERTICALS ? Mark.GUIDE : layer.mark();
                painter.draw(new Plot.Layer(mark, "", layer.style(), sample(mark)));
            }
            canvas.text(entry.name, key.right() + 3, key.bottom() - 0.7, SIZE, false);
        }
    }

    /** What a mark draws in a key, whose sides run from 0 to 1. */
    private static List<double[]> sample(Mark mark) {
        double[] middle = {0.5};
        return switch (mark) {
            case POINTS, CLOUD, CROSSES, RINGS -> List.of(middle, middle);
            case LINE, OUTLINE, GUIDE -> List.of(new double[] {0, 1}, new double[] {0.5, 0.5});
            case BAND -> List.of(new double[] {0, 1}, new double[] {0, 0}, new double[] {1, 1});
            case Y_BARS, X_BARS, BLOCKS, HAIRS -> List.of(middle, new double[] {0}, new double[] {1});
            case VERTICALS, HORIZONTALS -> List.of(middle);
            case HISTOGRAM -> List.of(middle, new double[] {1});
        };
    }
}
