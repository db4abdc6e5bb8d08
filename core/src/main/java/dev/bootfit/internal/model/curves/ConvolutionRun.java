package dev.bootfit.internal.model.curves;

import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.graph.Whole;
import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.engine.sweep.Sweep;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hipparchus.transform.DftNormalization;
import org.hipparchus.transform.FastFourierTransformer;
import org.hipparchus.transform.TransformType;
import org.hipparchus.util.FastMath;

/** Works out the sums of a convolution in every channel, a lane at a time, and looks up the rows that are asked for. It serves one thread. */
final class ConvolutionRun implements Whole.Evaluator {
    /** Up to so many channels, the plain sum is as fast as a Fourier transform. */
    private static final int MOST_DIRECT = 512;
    /** Below this a sum is taken as 0, since the processor is slow with still smaller numbers. */
    private static final double NOTHING = 1e-280;

    private final Layout layout;
    private final Channels channels;
    private final List<Convolution.Sum> wanted;
    private final Sweep sweep;
    private final double[][] parameters, sums;
    /** The values of each kernel and response in every channel. */
    private final Map<Node, double[]> values = new LinkedHashMap<>();
    /** By row: the x and the set that were last looked up, and where they lie. */
    private final double[] lastX, lastSet, rows;

    private boolean isFresh = true;

    ConvolutionRun(Convolution family, Layout layout, List<Convolution.Sum> wanted) {
        this.layout = layout;
        this.wanted = wanted;
        channels = family.channels;
        Layout all = Layout.along(channels.lags.length);
        for (Convolution.Sum sum : wanted)
            for (Node graph : List.of(sum.kernel(), sum.response()))
                values.computeIfAbsent(graph, unused -> all.newCells());
        List<Node> inputs = family.arguments.subList(2, family.arguments.size());
        Sweep.Builder builder = new Sweep.Builder(all)
                .points(List.copyOf(family.columns.keySet()))
                .lanes(inputs);
        values.keySet().forEach(builder::output);
        sweep = builder.build();
        int output = 0;
        for (double[] cells : values.values()) sweep.into(output++, cells);
        parameters = new double[inputs.size()][1];
        sweep.bind(inputs, parameters);
        family.columns.forEach(sweep::bind);
        sums = new double[wanted.size()][all.points() + 1];
        lastX = new double[layout.points()];
        lastSet = new double[layout.points()];
        rows = new double[layout.points()];
        Arrays.fill(lastX, Double.NaN);
    }

    @Override
    public void run(double[][] arguments, double[][] results, int lanes) {
        for (int lane = 0; lane < lanes; lane++) {
            boolean changed = isFresh;
            for (int j = 0; j < parameters.length; j++) {
                changed |= Double.compare(parameters[j][0], arguments[2 + j][lane]) != 0;
                parameters[j][0] = arguments[2 + j][lane];
            }
            if (changed) sumAll();
            lookUp(arguments, results, lane);
        }
    }

    private void lookUp(double[][] arguments, double[][] results, int lane) {
        int stride = layout.stride();
        for (int row = 0, cell = lane; row < rows.length; row++, cell += stride) {
            if (arguments[0][cell] != lastX[row] || arguments[1][cell] != lastSet[row]) {
                lastX[row] = arguments[0][cell];
                lastSet[row] = arguments[1][cell];
                rows[row] = channels.row(lastX[row], Math.min(channels.steps.length - 1, (int) lastSet[row]));
            }
            int below = (int) rows[row];
            double share = rows[row] - below;
            for (int r = 0; r < sums.length; r++)
                results[r][cell] =
                        share == 0 ? sums[r][below] : sums[r][below] + share * (sums[r][below + 1] - sums[r][below]);
        }
    }

    private void sumAll() {
        isFresh = false;
        sweep.run(1);
        for (int r = 0; r < sums.length; r++) {
            Convolution.Sum sum = wanted.get(r);
            double[] f = Node.at(values, sum.kernel()), g = Node.at(values, sum.response());
            for (int set = 0; set < channels.steps.length; set++) {
                int from = channels.firsts[set], to = channels.firsts[set + 1];
                switch (sum.form()) {
                    case TOTAL -> total(g, sums[r], from, to);
                    case DECAY -> decay(f[from], sum.power(), channels.steps[set], g, sums[r], from, to);
                    case GENERAL -> {
                        if (to - from <= MOST_DIRECT) direct(f, g, sums[r], from, to);
                        else transformed(f, g, sums[r], from, to);
                    }
                }
            }
        }
    }

    private static void total(double[] g, double[] out, int from, int to) {
        double total = 0;
        for (int i = from; i < to; i++) total += g[i];
        Arrays.fill(out, from, to, total);
    }

    /** One channel on, every lag has grown by a step, so each power's sum follows from those up to it by the binomial theorem. */
    private static void decay(double rate, int power, double step, double[] g, double[] out, int from, int to) {
        double ratio = FastMath.exp(rate * step);
        if (power < 2) {
            double plain = 0, first = 0;
            for (int i = from; i < to; i++) {
                first = ratio * (first + step * plain);
                plain = ratio * plain + g[i];
                if (Math.abs(plain) + Math.abs(first) < NOTHING) {
                    plain = 0;
                    first = 0;
                }
                out[i] = power == 0 ? plain : first;
            }
            return;
        }
        double[] sums = new double[power + 1];
        for (int i = from; i < to; i++) {
            for (int k = 0; k < power; k++) for (int m = power; m > k; m--) sums[m] += step * sums[m - 1];
            for (int m = 0; m <= power; m++) sums[m] *= ratio;
            sums[0] += g[i];
            out[i] = sums[power];
        }
    }

    private static void direct(double[] f, double[] g, double[] out, int from, int to) {
        Arrays.fill(out, from, to, 0);
        for (int j = from; j < to; j++) {
            double weight = g[j];
            for (int i = j; weight != 0 && i < to; i++) out[i] += weight * f[from + i - j];
        }
    }

    private static void transformed(double[] f, double[] g, double[] out, int from, int to) {
        double[][] product = spectrum(f, from, to), other = spectrum(g, from, to);
        for (int k = 0; k < other[0].length; k++) {
            double real = product[0][k] * other[0][k] - product[1][k] * other[1][k];
            product[1][k] = product[0][k] * other[1][k] + product[1][k] * other[0][k];
            product[0][k] = real;
        }
        FastFourierTransformer.transformInPlace(product, DftNormalization.STANDARD, TransformType.INVERSE);
        System.arraycopy(product[0], 0, out, from, to - from);
    }

    /** Padded, so that the end does not wrap round to the beginning. */
    private static double[][] spectrum(double[] values, int from, int to) {
        double[][] spectrum = new double[2][4 * Integer.highestOneBit(to - from - 1)];
        System.arraycopy(values, from, spectrum[0], 0, to - from);
        FastFourierTransformer.transformInPlace(spectrum, DftNormalization.STANDARD, TransformType.FORWARD);
        return spectrum;
    }
}
