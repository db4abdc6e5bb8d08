package dev.bootfit.internal.engine.sweep.loops;

import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.graph.Op;
import dev.bootfit.internal.engine.random.LaneStreams;
import dev.bootfit.internal.engine.strip.Elementary;
import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.engine.strip.Rows;
import dev.bootfit.internal.engine.sweep.plan.RowBody;
import java.util.Arrays;

/** Runs a {@link RowBody} as a list of plain row loops. It owns its rows and serves one thread. */
public final class Tape {
    /** C2 sizes a loop's vectors by the lengths that it has seen, so short rows are run with idle lanes. */
    private static final int SHORTEST_RUN = 64;

    private final TapeStep[] steps;
    private final double[][] rows;
    private final int firstOutput;
    private final int firstSum;
    private final double[] scalars;
    private final LaneStreams streams;
    private final Elementary elementary;

    /** The steps of a body, which any number of tapes can share. */
    public static final class Code {
        private final RowBody body;
        private final TapeStep[] steps;
        private final int rows;

        private Code(RowBody body, TapeWriter writer) {
            this.body = body;
            steps = writer.steps();
            rows = writer.rowCount();
        }

        public static Code of(RowBody body) {
            return new Code(body, new TapeWriter(body));
        }
    }

    /** It will run on at most {@code widest} lanes. */
    public Tape(Code code, int widest, double[] scalars, LaneStreams streams) {
        int length = widest <= SHORTEST_RUN ? SHORTEST_RUN + Layout.ROW_LENGTH - Layout.WIDTH : Layout.ROW_LENGTH;
        this.steps = code.steps;
        this.rows = new double[code.rows + Elementary.SCRATCH_ROWS][];
        for (int i = 0; i < rows.length; i++) rows[i] = new double[steps.length == 0 && i >= code.rows ? 0 : length];
        this.firstOutput = code.body.rows().size();
        this.firstSum = firstOutput + code.body.outputs().size();
        this.scalars = scalars;
        this.streams = streams;
        this.elementary = new Elementary(Arrays.copyOfRange(rows, code.rows, rows.length));
    }

    public double[] input(int index) {
        return rows[index];
    }

    public double[] output(int index) {
        return rows[firstOutput + index];
    }

    public double[] sum(int index) {
        return rows[firstSum + index];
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
            run(step, step.in, rows[step.out], step.kind == TapeStep.Kind.ONE_BY_ONE ? n : padded);
    }

    private void run(TapeStep step, int[] in, double[] out, int n) {
        double[][] r = rows;
        double[] s = scalars;
        switch (step.kind) {
            case ADD -> Rows.add(r[in[0]], r[in[1]], out, n);
            case ADD_SCALAR -> Rows.add(r[in[0]], s[~in[1]], out, n);
            case SUB -> Rows.subtract(r[in[0]], r[in[1]], out, n);
            case SUB_SCALAR -> Rows.add(r[in[0]], -s[~in[1]], out, n);
            case SUB_FROM_SCALAR -> Rows.subtract(s[~in[0]], r[in[1]], out, n);
            case MUL -> Rows.multiply(r[in[0]], r[in[1]], out, n);
            case MUL_SCALAR -> Rows.multiply(r[in[0]], s[~in[1]], out, n);
            case DIV -> Rows.divide(r[in[0]], r[in[1]], out, n);
            case DIV_INTO_SCALAR -> Rows.divide(s[~in[0]], r[in[1]], out, n);
            case FMA -> Rows.fma(r[in[0]], r[in[1]], r[in[2]], out, n);
            case FMA_SCALED -> Rows.fma(r[in[0]], s[~in[1]], r[in[2]], out, n);
            case FMA_SHIFTED -> Rows.fma(r[in[0]], r[in[1]], s[~in[2]], out, n);
            case FMA_AFFINE -> Rows.fma(r[in[0]], s[~in[1]], s[~in[2]], out, n);
            case NEG -> Rows.negate(r[in[0]], out, n);
            case SQRT -> Rows.sqrt(r[in[0]], out, n);
            case ABS -> Rows.abs(r[in[0]], out, n);
            case MIN -> Rows.min(r[in[0]], r[in[1]], out, n);
            case MAX -> Rows.max(r[in[0]], r[in[1]], out, n);
            case MIN_SCALAR -> Rows.min(r[in[0]], s[~in[1]], out, n);
            case MAX_SCALAR -> Rows.max(r[in[0]], s[~in[1]], out, n);
            case HORNER -> Rows.horner(r[in[0]], r[in[1]], s[~in[2]], s[~in[3]], s[~in[4]], s[~in[5]], out, n);
            case POWER_OF_TWO -> Elementary.powerOfTwo(r[in[0]], out, n);
            case SELECT -> Rows.select(r[in[0]], r[in[1]], r[in[2]], out, n);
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
                for (int k = 0; k < in.length; k++) arguments[k] = rows[in[k]][i];
                out[i] = node.function().apply(arguments);
            }
        } else {
            double[] a = rows[in[0]];
            double[] b = rows[in[in.length - 1]];
            for (int i = 0; i < n; i++) out[i] = node.op().apply(a[i], b[i], 0);
        }
    }

    /** The time that a cell takes, in additions. */
    public int cost() {
        // Each row that comes in or goes out is copied.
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
