package dev.bootfit.internal.engine.graph;

import dev.bootfit.internal.engine.strip.Fma;
import org.hipparchus.special.Erf;

/** The operations of an expression graph, each with its meaning on single numbers. */
public enum Op {
    INPUT,
    CONSTANT,
    /** The next number of the lane's random stream, uniform on (0, 1). */
    UNIFORM,
    /** A Java function of all the arguments. */
    CALL,
    /** A {@link Special} function of all the arguments. */
    SPECIAL,
    /** A {@link Whole} function of all the arguments at all the points. */
    WHOLE,
    ADD,
    SUB,
    MUL,
    DIV,
    NEG,
    /** a·b + c. */
    FMA,
    SQRT,
    ABS,
    MIN,
    MAX,
    /** b where a is positive, else c. */
    SELECT,
    EXP,
    LOG,
    SIN,
    COS,
    /** 2 to the power a, for a whole number of at most 1022 in size. Only {@link Expansions} uses it. */
    POWER_OF_TWO,
    /** a to the power b, for a ≥ 0; evaluated as exp(b·log a). */
    POW,
    ASIN,
    ACOS,
    ATAN,
    ATAN2,
    SINH,
    COSH,
    TANH,
    LOG1P,
    ERF,
    ERFC;

    /** The operation on single numbers, the same on every platform. Unused arguments are ignored. */
    public double apply(double a, double b, double c) {
        return switch (this) {
            case ADD -> a + b;
            case SUB -> a - b;
            case MUL -> a * b;
            case DIV -> a / b;
            case NEG -> -a;
            case FMA -> Fma.fma(a, b, c);
            case SQRT -> Math.sqrt(a);
            case ABS -> Math.abs(a);
            case MIN -> Math.min(a, b);
            case MAX -> Math.max(a, b);
            case SELECT -> a > 0 ? b : c;
            case EXP -> StrictMath.exp(a);
            case LOG -> StrictMath.log(a);
            case SIN -> StrictMath.sin(a);
            case COS -> StrictMath.cos(a);
            case POWER_OF_TWO -> Math.scalb(1.0, (int) a);
            case POW -> StrictMath.pow(a, b);
            case ASIN -> StrictMath.asin(a);
            case ACOS -> StrictMath.acos(a);
            case ATAN -> StrictMath.atan(a);
            case ATAN2 -> StrictMath.atan2(a, b);
            case SINH -> StrictMath.sinh(a);
            case COSH -> StrictMath.cosh(a);
            case TANH -> StrictMath.tanh(a);
            case LOG1P -> StrictMath.log1p(a);
            case ERF -> Double.isNaN(a) ? a : Erf.erf(a);
            case ERFC -> Double.isNaN(a) ? a : Erf.erfc(a);
            case INPUT, CONSTANT, UNIFORM, CALL, SPECIAL, WHOLE ->
                throw new IllegalStateException(this + " has no fixed meaning");
        };
    }
}
