package dev.bootfit.internal.engine.sweep.loops;

import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.graph.Op;
import org.jspecify.annotations.Nullable;

/** One strip operation of a {@link Tape}. An operand is a strip's index or the complement of a scalar's. */
final class TapeStep {
    /** The kernels, with the operands that each takes: s for a scalar, and r for a strip. */
    enum Kind {
        ADD(Op.ADD, "rr"),
        ADD_SCALAR(Op.ADD, "rs"),
        SUB(Op.SUB, "rr"),
        SUB_SCALAR(Op.SUB, "rs"),
        SUB_FROM_SCALAR(Op.SUB, "sr"),
        MUL(Op.MUL, "rr"),
        MUL_SCALAR(Op.MUL, "rs"),
        DIV(Op.DIV, "rr"),
        DIV_INTO_SCALAR(Op.DIV, "sr"),
        FMA(Op.FMA, "rrr"),
        FMA_SCALED(Op.FMA, "rsr"),
        FMA_SHIFTED(Op.FMA, "rrs"),
        FMA_AFFINE(Op.FMA, "rss"),
        NEG(Op.NEG, "r"),
        SQRT(Op.SQRT, "r"),
        ABS(Op.ABS, "r"),
        MIN(Op.MIN, "rr"),
        MAX(Op.MAX, "rr"),
        MIN_SCALAR(Op.MIN, "rs"),
        MAX_SCALAR(Op.MAX, "rs"),
        SELECT(Op.SELECT, "rrr"),
        EXP(Op.EXP, "r"),
        LOG(Op.LOG, "r"),
        POWER_OF_TWO(Op.POWER_OF_TWO, "r"),
        UNIFORM(Op.UNIFORM, ""),
        /** The second operand is the strip that takes the cosine. */
        SIN_COS(Op.INPUT, ""),
        /** Four steps of Horner's rule: the sum so far, the variable, and four scalars. */
        HORNER(Op.INPUT, ""),
        FILL(Op.INPUT, ""),
        COPY(Op.INPUT, ""),
        /** A function with no strip kernel. */
        ONE_BY_ONE(Op.INPUT, "");

        private final Op op;
        private final String operands;

        Kind(Op op, String operands) {
            this.op = op;
            this.operands = operands;
        }

        static @Nullable Kind find(Op op, int[] in) {
            StringBuilder operands = new StringBuilder();
            for (int place : in) operands.append(place < 0 ? 's' : 'r');
            for (Kind kind : values()) if (kind.op == op && kind.operands.contentEquals(operands)) return kind;
            return null;
        }
    }

    final Kind kind;
    final Node node;
    final int out;
    final int[] in;

    TapeStep(Kind kind, int out, int... in) {
        this(kind, Node.ZERO, out, in);
    }

    TapeStep(Kind kind, Node node, int out, int[] in) {
        this.kind = kind;
        this.node = node;
        this.out = out;
        this.in = in;
    }
}
