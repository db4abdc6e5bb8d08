package dev.bootfit.internal.model.syntax;

import dev.bootfit.internal.engine.graph.Bessel;
import dev.bootfit.internal.engine.graph.Erfcx;
import dev.bootfit.internal.engine.graph.InverseHyperbolic;
import dev.bootfit.internal.engine.graph.LogGamma;
import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.graph.Op;
import dev.bootfit.internal.engine.graph.Simple;
import dev.bootfit.internal.engine.graph.Voigt;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** The functions that a formula may call. */
public final class Functions {
    /** How many arguments a function takes, and its graph. */
    public record Definition(int least, int most, Function<List<Node>, Node> graph) {}

    public static final Map<String, Definition> STANDARD = standard();

    private Functions() {}

    private static Map<String, Definition> standard() {
        Map<String, Definition> all = new LinkedHashMap<>();
        all.put("exp", unary(Op.EXP));
        all.put("log", unary(Op.LOG));
        all.put("ln", unary(Op.LOG));
        all.put("log10", unary(a -> a.log().times(0.4342944819032518)));
        all.put("log2", unary(a -> a.log().times(1.4426950408889634)));
        all.put("sqrt", unary(Op.SQRT));
        all.put("abs", unary(Op.ABS));
        all.put("sin", unary(Op.SIN));
        all.put("cos", unary(Op.COS));
        all.put("tan", unary(a -> a.sin().over(a.cos())));
        all.put("asin", unary(Op.ASIN));
        all.put("acos", unary(Op.ACOS));
        all.put("atan", unary(Op.ATAN));
        all.put("arcsin", unary(Op.ASIN));
        all.put("arccos", unary(Op.ACOS));
        all.put("arctan", unary(Op.ATAN));
        all.put("atan2", new Definition(2, 2, a -> Node.of(Op.ATAN2, a.get(0), a.get(1))));
        all.put("sinh", unary(Op.SINH));
        all.put("cosh", unary(Op.COSH));
        all.put("tanh", unary(Op.TANH));
        all.put("asinh", unary(InverseHyperbolic.ASINH::of));
        all.put("acosh", unary(InverseHyperbolic.ACOSH::of));
        all.put("atanh", unary(InverseHyperbolic.ATANH::of));
        all.put("erf", unary(Op.ERF));
        all.put("erfc", unary(Op.ERFC));
        all.put("pow", new Definition(2, 2, a -> Node.of(Op.POW, a.get(0), a.get(1))));
        all.put("power", Objects.requireNonNull(all.get("pow")));
        all.put("erfcx", unary(new Erfcx(0)::of));
        all.put(
                "normal_cdf",
                unary(a -> Node.of(Op.ERFC, a.times(-Math.sqrt(0.5))).times(0.5)));
        all.put("expm1", unary(Simple.EXPM1::of));
        all.put("log1p", unary(Op.LOG1P));
        all.put("gamma", unary(LogGamma::gamma));
        all.put("lgamma", unary(new LogGamma(0)::of));
        all.put("sign", unary(Simple.SIGN::of));
        all.put("floor", unary(Simple.FLOOR::of));
        all.put(
                "round",
                new Definition(1, 2, a -> a.size() == 1 ? Simple.ROUND.of(a.get(0)) : rounded(a.get(0), a.get(1))));
        all.put("sinc", unary(new Bessel(0, true)::of));
        all.put("j0", unary(new Bessel(0, false)::of));
        all.put("j1", unary(a -> new Bessel(1, false).of(a).times(a)));
        all.put("voigt", new Definition(3, 3, a -> Voigt.profile(a.get(0), a.get(1), a.get(2))));
        all.put("voigt_fwhm", new Definition(2, 2, a -> Voigt.fullWidth(a.get(0), a.get(1))));
        all.put("emg", new Definition(3, 3, a -> emg(a.get(0), a.get(1), a.get(2))));
        all.put("min", fold(Op.MIN));
        all.put("max", fold(Op.MAX));
        all.put("if", new Definition(3, 3, a -> Conditions.choose(a.get(0), a.get(1), a.get(2))));
        return Collections.unmodifiableMap(all);
    }

    /** A Gaussian of unit area with an exponential tail, on the left if τ is negative. Each branch is the form that cannot overflow there. */
    private static Node emg(Node x, Node sigma, Node tau) {
        Node ratio = sigma.over(tau).abs();
        Node decays = x.over(tau);
        Node z = ratio.minus(decays.over(ratio)).times(Math.sqrt(0.5));
        Node rising = x.over(sigma).squared().times(-0.5).exp().times(new Erfcx(0).of(z));
        Node falling = ratio.squared().times(0.5).minus(decays).exp().times(Node.of(Op.ERFC, z));
        return z.select(rising, falling).over(tau.abs().times(2));
    }

    private static Node rounded(Node x, Node decimals) {
        Node unit = Node.of(Op.POW, Node.of(10), decimals);
        return Simple.ROUND.of(x.times(unit)).over(unit);
    }

    private static Definition unary(Op op) {
        return unary(a -> Node.of(op, a));
    }

    private static Definition unary(UnaryOperator<Node> graph) {
        return new Definition(1, 1, args -> graph.apply(args.get(0)));
    }

    private static Definition fold(Op op) {
        return new Definition(
                2,
                Integer.MAX_VALUE,
                args -> args.stream().reduce((a, b) -> Node.of(op, a, b)).orElseThrow());
    }
}
