package dev.bootfit.internal.engine.sweep.vector;

import dev.bootfit.internal.engine.random.LaneStreams;
import dev.bootfit.internal.engine.strip.Elementary;
import dev.bootfit.internal.engine.sweep.vector.VectorCode.Value;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** {@link Elementary} and {@link LaneStreams} as vector code, rounding for rounding, with blends in place of branches. */
final class VectorMath {
    private static final double[] LOG = {
        Elementary.L6, Elementary.L5, Elementary.L4, Elementary.L3, Elementary.L2, Elementary.L1, Elementary.L0
    };
    private static final double[] SIN = {
        Elementary.S5, Elementary.S4, Elementary.S3, Elementary.S2, Elementary.S1, Elementary.S0
    };
    private static final double[] COS = {
        Elementary.C5, Elementary.C4, Elementary.C3, Elementary.C2, Elementary.C1, Elementary.C0, -0.5, 1
    };
    private static final long ROUNDER_BITS = Double.doubleToRawLongBits(Elementary.ROUNDER);

    private final VectorCode v;
    private final Map<Double, Value> constants = new HashMap<>();

    VectorMath(VectorCode code) {
        this.v = code;
    }

    /** The argument is clamped as an integer, which is far quicker than comparing and blending. */
    Value exp(Value raw) {
        Value bits = v.flip(raw);
        Value size = v.call("and", bits, v.bitsConstant(Long.MAX_VALUE));
        Value x = v.flip(v.xor(
                v.call("min", size, v.bitsConstant(Double.doubleToRawLongBits(Elementary.EXP_RANGE))),
                v.xor(bits, size)));
        Value ifNaN =
                v.shift(v.sub(v.bitsConstant(Double.doubleToRawLongBits(Double.POSITIVE_INFINITY)), size), "ASHR", 63);
        Value sum = v.fma(x, of(Elementary.LOG2_E), of(Elementary.ROUNDER + 2046));
        Value k = v.sub(sum, of(Elementary.ROUNDER + 2046));
        Value r = v.fma(k, of(-Elementary.LN2_LOW), v.fma(k, of(-Elementary.LN2_HIGH), x));
        Value r2 = v.mul(r, r);
        Value r4 = v.mul(r2, r2);
        Value low = v.fma(horner(r, Elementary.E3, Elementary.E2), r2, horner(r, Elementary.E1, Elementary.E0));
        Value high = v.fma(horner(r, Elementary.E7, Elementary.E6), r2, horner(r, Elementary.E5, Elementary.E4));
        Value series =
                v.add(v.fma(v.fma(v.fma(horner(r, Elementary.E9, Elementary.E8), r4, high), r4, low), r2, r), of(1));
        // 2^k is applied in two halves, each of them a normal number, so that only the last product can round.
        Value half = v.shift(v.flip(sum), "LSHR", 1);
        Value first = v.flip(v.call("or", v.shift(half, "LSHL", 52), ifNaN));
        Value second = v.flip(v.shift(v.sub(v.flip(sum), half), "LSHL", 52));
        return v.mul(v.mul(series, first), second);
    }

    Value powerOfTwo(Value k) {
        return v.flip(v.shift(v.flip(v.add(k, of(Elementary.ROUNDER + 1023))), "LSHL", 52));
    }

    /** Right for positive normal numbers. */
    Value ordinaryLog(Value x) {
        return log(x, of(Elementary.ROUNDER + 1024));
    }

    Value log(Value x) {
        Value tiny = of(Double.MIN_NORMAL);
        Value result = log(
                v.where(x, "LT", tiny, v.mul(x, of(0x1p54)), x),
                v.where(x, "LT", tiny, of(Elementary.ROUNDER + 1024 + 54), of(Elementary.ROUNDER + 1024)));
        result = v.where(x, "LT", of(Double.POSITIVE_INFINITY), result, x);
        return v.where(x, "LT", of(0), of(Double.NaN), v.where(x, "EQ", of(0), of(Double.NEGATIVE_INFINITY), result));
    }

    private Value log(Value x, Value bias) {
        Value biased = v.shift(v.add(v.flip(x), v.bitsConstant((1024L << 52) - Elementary.SQRT_HALF_BITS)), "LSHR", 52);
        Value f =
                v.sub(v.flip(v.sub(v.add(v.flip(x), v.bitsConstant(1024L << 52)), v.shift(biased, "LSHL", 52))), of(1));
        Value k = v.sub(v.flip(v.add(biased, v.bitsConstant(ROUNDER_BITS))), bias);
        Value s = v.call("div", f, v.add(f, of(2)));
        Value z = v.mul(s, s);
        return v.fma(k, of(Elementary.LN2_HIGH + Elementary.LN2_LOW), v.fma(s, v.sub(v.mul(horner(z, LOG), z), f), f));
    }

    /** The sine, then the cosine. Right up to {@link Elementary#ANGLE_RANGE}. */
    List<Value> sinCos(Value x) {
        Value rounder = of(Elementary.ROUNDER);
        Value k = v.sub(v.fma(x, of(Elementary.TWO_OVER_PI), rounder), rounder);
        Value r = v.fma(
                k,
                of(-Elementary.HALF_PI_3),
                v.fma(k, of(-Elementary.HALF_PI_2), v.fma(k, of(-Elementary.HALF_PI_1), x)));
        Value z = v.mul(r, r);
        Value sin = v.fma(horner(z, SIN), v.mul(z, r), r);
        Value cos = horner(z, COS);
        Value m = v.fma(v.sub(v.fma(k, of(0.25), rounder), rounder), of(-4), k);
        Value a = v.sub(of(1), v.call("abs", m));
        Value b = v.fma(m, a, m);
        return List.of(v.fma(sin, a, v.mul(cos, b)), v.sub(v.mul(cos, a), v.mul(sin, b)));
    }

    /** The greater of a size and the size of an angle, as integers. Adding one to the exponent puts NaN and ∞ below all. */
    Value greaterAngle(Value size, Value angle) {
        return v.flip(v.call("max", v.flip(size), v.add(v.flip(v.call("abs", angle)), v.bitsConstant(1L << 52))));
    }

    /** Advances the four words of the streams in place. */
    Value uniform(List<Value> state) {
        Value a = state.get(0);
        Value b = state.get(1);
        Value word = v.add(rotate(v.add(a, state.get(3)), 23), a);
        Value c = v.xor(state.get(2), a);
        Value d = v.xor(state.get(3), b);
        v.assign(state.get(2), v.xor(c, v.shift(b, "LSHL", 17)));
        v.assign(state.get(3), rotate(d, 45));
        v.assign(a, v.xor(a, d));
        v.assign(b, v.xor(b, c));
        return v.sub(v.flip(v.xor(v.shift(word, "LSHR", 12), v.bitsConstant(0x3ff0000000000000L))), of(1 - 0x1p-53));
    }

    private Value rotate(Value a, int places) {
        return v.xor(v.shift(a, "LSHL", places), v.shift(a, "LSHR", 64 - places));
    }

    private Value horner(Value x, double... highestFirst) {
        Value sum = of(highestFirst[0]);
        for (int i = 1; i < highestFirst.length; i++) sum = v.fma(sum, x, of(highestFirst[i]));
        return sum;
    }

    Value of(double constant) {
        return constants.computeIfAbsent(constant, v::constant);
    }
}
