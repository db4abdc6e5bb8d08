package dev.bootfit.internal.model.noise;

import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.graph.Whole;
import dev.bootfit.internal.engine.strip.Layout;
import java.util.Arrays;
import java.util.List;

/** What the earlier points do not foretell of each, as a function in a graph. Its arguments are the series, and the carry and the gain of its {@link Innovations}. */
public record FreshPart(Series order) implements Whole, Whole.Family {
    @Override
    public Family family() {
        return this;
    }

    /** The filter is linear, and is held still while the series moves. */
    @Override
    public Node slope(Node use, List<Node> argumentSlopes) {
        return argumentSlopes.get(0).is(0)
                ? Node.ZERO
                : use.with(List.of(argumentSlopes.get(0), use.arg(1), use.arg(2)));
    }

    @Override
    public Evaluator evaluator(Layout layout, List<Whole> wanted) {
        double[] foretold = new double[layout.lanes()];
        return (arguments, results, lanes) -> {
            double[] series = arguments[0], carry = arguments[1], gain = arguments[2], fresh = results[0];
            Arrays.fill(foretold, 0);
            for (int place = 0; place < order.linked.length; place++) {
                for (int lane = 0, at = order.row(place) * layout.stride(); lane < lanes; lane++, at++) {
                    double carried = carry[at] * foretold[lane];
                    fresh[at] = series[at] - carried;
                    foretold[lane] = carried + gain[at] * fresh[at];
                }
            }
        };
    }

    /** Turns cells of fresh parts back into series, all by one filter. */
    public void undo(double[] cells, int stride, int lanes, double[] carry, double[] gain) {
        double[] foretold = new double[lanes];
        for (int place = 0; place < order.linked.length; place++) {
            int row = order.row(place);
            for (int lane = 0, at = row * stride; lane < lanes; lane++, at++) {
                double carried = carry[row] * foretold[lane];
                foretold[lane] = carried + gain[row] * cells[at];
                cells[at] += carried;
            }
        }
    }
}
