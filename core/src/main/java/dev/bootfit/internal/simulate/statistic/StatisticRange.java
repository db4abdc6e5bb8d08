package dev.bootfit.internal.simulate.statistic;

import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.solve.total.Statistic;
import dev.bootfit.result.Limits;
import dev.bootfit.result.Note;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** The values that a formula of statistics can take at all, by interval arithmetic. */
record StatisticRange(double least, double most) {
    private static final StatisticRange ANY = new StatisticRange(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    private static final StatisticRange POSITIVE = new StatisticRange(0, Double.POSITIVE_INFINITY);

    /** Values that could as well be negative are all positive by chance once in a thousand samples of this size. */
    private static final int SHOWS_SIGN = 10;

    static StatisticRange of(Aggregates.@Nullable Written formula, ReadTable table) {
        if (formula == null) return ANY;
        Map<Node, StatisticRange> ranges = new HashMap<>();
        for (Aggregates.Use use : formula.uses())
            ranges.put(use.stand(), of(use.statistic(), table.arguments()[use.argument()]));
        for (Node node : Node.order(List.of(formula.root()), Set.of()))
            if (!ranges.containsKey(node))
                ranges.put(
                        node,
                        of(
                                node,
                                node.args().stream()
                                        .map(arg -> Node.at(ranges, arg))
                                        .toList()));
        return Node.at(ranges, formula.root());
    }

    private static StatisticRange of(Statistic statistic, double[] argument) {
        if (statistic == Statistic.VAR || statistic == Statistic.SD) return POSITIVE;
        if (statistic == Statistic.COR) return new StatisticRange(-1, 1);
        double[] values =
                Arrays.stream(argument).filter(value -> !Double.isNaN(value)).toArray();
        if (Arrays.stream(values).allMatch(value -> value == 0 || value == 1))
            return statistic == Statistic.SUM ? POSITIVE : new StatisticRange(0, 1);
        return values.length >= SHOWS_SIGN && Arrays.stream(values).allMatch(value -> value >= 0) ? POSITIVE : ANY;
    }

    private static StatisticRange of(Node node, List<StatisticRange> given) {
        if (given.isEmpty()) return node.isConstant() ? new StatisticRange(node.value(), node.value()) : ANY;
        StatisticRange a = given.get(0), b = given.get(Math.min(1, given.size() - 1));
        return switch (node.op()) {
            case ADD -> a.plus(b);
            case SUB -> a.plus(b.negated());
            case NEG -> a.negated();
            case MUL -> node.arg(0).equals(node.arg(1)) ? a.size().times(a.size()) : a.times(b);
            case FMA -> a.times(b).plus(given.get(2));
            case DIV -> b.least >= 0 ? a.times(new StatisticRange(1 / b.most, 1 / Math.abs(b.least))) : ANY;
            case ABS -> a.size();
            case SQRT -> new StatisticRange(Math.sqrt(Math.max(0, a.least)), Math.sqrt(a.most));
            case EXP, POW -> POSITIVE;
            default -> ANY;
        };
    }

    private StatisticRange plus(StatisticRange other) {
        return new StatisticRange(least + other.least, most + other.most);
    }

    private StatisticRange negated() {
        return new StatisticRange(-most, -least);
    }

    private StatisticRange size() {
        return new StatisticRange(Math.max(0, Math.max(least, -most)), Math.max(most, -least));
    }

    /** An infinite end is never reached, so its product with 0 is 0. */
    private StatisticRange times(StatisticRange other) {
        double[] ends = DoubleStream.of(least * other.least, least * other.most, most * other.least, most * other.most)
                .map(end -> Double.isNaN(end) ? 0 : end)
                .sorted()
                .toArray();
        return new StatisticRange(ends[0] + 0.0, ends[3] + 0.0);
    }

    Limits cut(Limits limits) {
        return limits.lower() < least || limits.upper() > most
                ? limits.at(Math.max(least, limits.lower()), Math.min(most, limits.upper()))
                        .with(Note.of("limit-at-bound", "cut at the end of the statistic's range"))
                : limits;
    }
}
