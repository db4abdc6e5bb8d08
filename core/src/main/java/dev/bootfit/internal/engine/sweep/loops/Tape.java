package dev.bootfit.internal.engine.sweep.loops;

import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.graph.Op;
import dev.bootfit.internal.engine.random.LaneStreams;
import dev.bootfit.internal.engine.strip.Elementary;
import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.engine.strip.Strips;
import dev.bootfit.internal.engine.sweep.plan.StripBody;
import java.util.Arrays;

/** Runs a {@link StripBody} as a list of plain loops. It owns its strips and serves one thread. */
public final class Tape {
    /** C2 sizes a loop's vectors by the lengths that it has seen, so short strips are run with idle lanes. */
    private static final int SHORTEST_RUN = 64;

    private final TapeStep[] steps;
    private final double[][] strips;
    private final int firstOutput;
    private final int firstSum;
    private final double[] scalars;
    private final LaneStreams streams;
    private final Elementary elementary;

    /** The steps of a body, which any number of tapes can share. */
    public static final class Code {
        private final StripBody body;
        private final TapeStep[] steps;
        private final int strips;

        private Code(StripBody body, TapeWriter writer) {
            this.body = body;
            steps = writer.steps();
            strips = writer.stripCount();
        }

        public static Code of(StripBody body) {
            return new Code(body, new TapeWriter(body));
        }
    }

    /** It will run on at most {@code widest} lanes. */
    public Tape(Code code, int widest, double[] scalars, LaneStreams streams) {
        int length = widest <= SHORTEST_RUN ? SHORTEST_RUN + Layout.STRIP_LENGTH - Layout.WIDTH : Layout.STRIP_LENGTH;
        this.steps = code.steps;
        this.strips = new double[code.strips + Elementary.SCRATCH_STRIPS][];
        for (int i = 0; i < strips.length; i++)
            strips[i] = new double[steps.length == 0 && i >= code.strips ? 0 : length];
        this.firstOutput = code.body.strips().size();
        this.firstSum = firstOutput + code.body.outputs().size();
        this.scalars = scalars;
        this.streams = streams;
        this.elementary = new Elementary(Arrays.copyOfRange(strips, code.strips, strips.length));
    }

    public double[] input(int index) {
        return strips[index];
    }

    public double[] output(int index) {
        return strips[firstOutput + index];
    }

    public double[] sum(int index) {
        return strips[firstSum + index];
    }

    /** Runs on the first {@code n} lanes, and may spoil the others. */
    public void run(int n) {
        run(n, Math.max(n, SHORTEST_RUN));
    }

    /** Runs on the first {@code n} lanes alone. */
    public void runExactly(int n) {
        run(n, n);
    }

    private void run(int n, int padded) {
        for (TapeStep step : steps)
            run(step, step.in, strips[step.out], step.kind == TapeStep.Kind.ONE_BY_ONE ? n : padded);
    }

    private void run(TapeStep step, int[] in, double[] out, int n) {
        double[][] r = strips;
        double[] s = scalars;
        switch (step.kind) {
            case ADD -> Strips.add(r[in[0]], r[in[1]], out, n);
            case ADD_SCALAR -> Strips.add(r[in[0]], s[~in[1]], out, n);
            case SUB -> Strips.subtract(r[in[0]], r[in[1]], out, n);
            case SUB_SCALAR -> Strips.add(r[in[0]], -s[~in[1]], out, n);
            case SUB_FROM_SCALAR -> Strips.subtract(s[~in[0]], r[in[1]], out, n);
            case MUL -> Strips.multiply(r[in[0]], r[in[1]], out, n);
            case MUL_SCALAR -> Strips.multiply(r[in[0]], s[~in[1]], out, n);
            case DIV -> Strips.divide(r[in[0]], r[in[1]], out, n);
            case DIV_INTO_SCALAR -> Strips.divide(s[~in[0]], r[in[1]], out, n);
            case FMA -> Strips.fma(r[in[0]], r[in[1]], r[in[2]], out, n);
            case FMA_SCALED -> Strips.fma(r[in[0]], s[~in[1]], r[in[2]], out, n);
            case FMA_SHIFTED -> Strips.fma(r[in[0]], r[in[1]], s[~in[2]], out, n);
            case FMA_AFFINE -> Strips.fma(r[in[0]], s[~in[1]], s[~in[2]], out, n);
            case NEG -> Strips.negate(r[in[0]], out, n);
            case SQRT -> Strips.sqrt(r[in[0]], out, n);
            case ABS -> Strips.abs(r[in[0]], out, n);
            case MIN -> Strips.min(r[in[0]], r[in[1]], out, n);
            case MAX -> Strips.max(r[in[0]], r[in[1]], out, n);
            case MIN_SCALAR -> Strips.min(r[in[0]], s[~in[1]], out, n);
            case MAX_SCALAR -> Strips.max(r[in[0]], s[~in[1]], out, n);
            case HORNER -> Strips.horner(r[in[0]], r[in[1]], s[~in[2]], s[~in[3]], s[~in[4]], s[~in[5]], out, n);
            case POWER_OF_TWO -> Elementary.powerOfTwo(r[in[0]], out, n);
            case SELECT -> Strips.select(r[in[0]], r[in[1]], r[in[2]], out, n);
            case EXP -> elementary.exp(r[in[0]], out, n);
            case LOG -> elementary.log(r[in[0]], out, n);
            case SIN_COS -> elementary.sinCos(r[in[0]], out, r[in[1]], n);
            case UNIFORM -> streams.uniform(out, n);
            case FILL -> Arrays.fill(out, 0, n, s[~in[0]]);
            case COPY -> System.arraycopy(r[in[0]], 0, out, 0, n);
            case ONE_BY_ONE -> oneByOne(step.node, in, out, n);
        }
    }

    private void oneByOne(Node node, int[] in, double[] out, int n) {
        if (node.op() == Op.CALL) {
            double[] arguments = new double[in.length];
            for (int i = 0; i < n; i++) {
                for (int k = 0; k < in.length; k++) arguments[k] = strips[in[k]][i];
                out[i] = node.function().apply(arguments);
            }
        } else {
            double[] a = strips[in[0]];
            double[] b = strips[in[in.length - 1]];
            for (int i = 0; i < n; i++) out[i] = node.op().apply(a[i], b[i], 0);
        }
    }

    /** The time that a cell takes, in additions. */
    public int cost() {
        // Each strip that comes in or goes out is copied.
        int cost = firstSum;
        for (TapeStep step : steps) {
            cost += switch (step.kind) {
                case EXP, UNIFORM, SELECT -> 8;
                case LOG, SIN_COS -> 12;
                case DIV, DIV_INTO_SCALAR, SQRT, HORNER, MIN, MAX, MIN_SCALAR, MAX_SCALAR, POWER_OF_TWO -> 2;
                default -> 1;
            };
        }
        return cost;
    }
}
