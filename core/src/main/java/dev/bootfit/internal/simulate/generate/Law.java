package dev.bootfit.internal.simulate.generate;

import dev.bootfit.formula.FormulaException;
import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.model.noise.NoiseShape;
import dev.bootfit.internal.model.syntax.Parser;
import java.util.List;
import java.util.Locale;

/** The distributions that have names: their arguments, what those must be, and how a number is drawn. Arguments are graphs, so they may differ in every cell. */
public enum Law {
    NORMAL("mean, sd", "sd >= 0"),
    UNIFORM("low, high", "low < high"),
    TRIANGULAR("low, high, mode", "low < high and low <= mode <= high"),
    TRAPEZOID("low, high, top/base", "low < high and 0 <= `top/base` <= 1"),
    CURVILINEAR("low, high, d", "0 < d < (high - low)/2"),
    ARCSINE("low, high", "low < high"),
    T("location, scale, dof", "scale >= 0 and dof > 0"),
    LOGNORMAL("mean of log, sd of log", "`sd of log` >= 0"),
    EXPONENTIAL("mean", "mean > 0"),
    GAMMA("shape, scale", "shape > 0 and scale > 0"),
    POISSON("mean", "0 <= mean < 1e9"),
    CHISQ("dof", "dof > 0"),
    LAPLACE("mean, scale", "scale >= 0"),
    BERNOULLI("p", "0 <= p <= 1"),
    BINOMIAL("trials, p", "0 <= trials < 1e15 and trials == floor(trials) and 0 <= p <= 1");

    /** Their names, parted by commas. */
    public final String arguments;

    private final String condition;

    Law(String arguments, String condition) {
        this.arguments = arguments;
        this.condition = condition;
    }

    public List<String> argumentNames() {
        return List.of(arguments.split(", ", -1));
    }

    /** The mode of a triangle may be left out. */
    public int leastArguments() {
        return argumentNames().size() - (this == TRIANGULAR ? 1 : 0);
    }

    /** With any that was left out. */
    public List<Node> completed(List<Node> given) {
        return given.size() == argumentNames().size()
                ? given
                : List.of(
                        given.get(0),
                        given.get(1),
                        given.get(0).plus(given.get(1)).times(0.5));
    }

    /** What the arguments must be, in words. */
    public String needs() {
        return condition.replace("`", "").replace("trials == floor(trials)", "whole trials");
    }

    /** 1 where the arguments are possible, and else 0. */
    public Node allows(List<Node> a) {
        return Parser.parse(condition, FormulaException::new)
                .bind(name -> a.get(argumentNames().indexOf(name)));
    }

    /** One number. It means nothing where the arguments are impossible. */
    public Node draw(List<Node> a, Leaves leaves) {
        Node first = a.get(0);
        Node second = a.get(Math.min(1, a.size() - 1));
        Node third = a.get(a.size() - 1);
        Node middle = first.plus(second).times(0.5);
        Node half = second.minus(first).times(0.5);
        return switch (this) {
            case NORMAL -> leaves.normal().times(second).plus(first);
            case UNIFORM -> Node.uniform().times(half.times(2)).plus(first);
            case TRIANGULAR ->
                triangle(third.minus(first).over(half.times(2)))
                        .times(half.times(2))
                        .plus(first);
            case TRAPEZOID ->
                even().times(half.times(third.plus(1)).times(0.5))
                        .plus(even().times(half.times(Node.ONE.minus(third)).times(0.5)))
                        .plus(middle);
            case CURVILINEAR -> even().times(third).plus(half).times(even()).plus(middle);
            case ARCSINE -> Node.uniform().times(2 * Math.PI).sin().times(half).plus(middle);
            case T -> NoiseShape.studentT(third).times(second).plus(first);
            case LOGNORMAL -> NORMAL.draw(a, leaves).exp();
            case EXPONENTIAL -> Node.uniform().log().times(first.negate());
            case GAMMA ->
                leaves.drawn(List.of(first), (random, given) -> random.gamma(given[0]))
                        .times(second);
            case POISSON -> leaves.drawn(a, (random, given) -> random.poisson(given[0]));
            case CHISQ -> GAMMA.draw(List.of(first.times(0.5), Node.of(2)), leaves);
            case LAPLACE -> twoSidedExponential().times(second).plus(first);
            case BERNOULLI -> first.minus(Node.uniform()).select(Node.ONE, Node.ZERO);
            case BINOMIAL -> leaves.drawn(a, (random, given) -> random.binomial(given[0], given[1]));
        };
    }

    /** Uniform from −1 to 1. */
    private static Node even() {
        return Node.uniform().times(2).plus(-1);
    }

    /** From 0 to 1, with this mode. */
    private static Node triangle(Node mode) {
        Node u = Node.uniform();
        return u.plus(mode.negate())
                .select(
                        Node.ONE.minus(
                                Node.ONE.minus(u).times(Node.ONE.minus(mode)).sqrt()),
                        u.times(mode).sqrt());
    }

    private static Node twoSidedExponential() {
        Node u = even();
        Node size = Node.ONE.minus(u.abs()).log();
        return u.select(size.negate(), size);
    }

    /** Its name in formulas. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
