package dev.bootfit.internal.solve.total;

import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.graph.Op;
import java.util.List;
import java.util.Locale;

/** The statistics that a formula may take of a column, each defined once in terms of a few {@link Terms}. */
public enum Statistic {
    MEAN(1),
    SUM(1),
    VAR(1),
    SD(1),
    MEDIAN(1),
    COR(2),
    QUANTILE(2),
    TRIMMED_MEAN(2);

    /** The graphs that statistics are made of, over the rows that meet one condition. A table that stands still and a block of data sets find them differently. */
    public interface Terms {
        Node count(Node column);

        Node sum(Node column);

        Node mean(Node column);

        /** The sum of the products of the deviations from the means. */
        Node products(Node first, Node second);

        Node ranked(Node column, RankRule rule);
    }

    /** The arguments that it needs. One more is a condition on the rows. */
    final int arguments;

    Statistic(int arguments) {
        this.arguments = arguments;
    }

    /** The most that its second argument may be; NaN if that is no share. */
    double largestShare() {
        return this == QUANTILE ? 1 : this == TRIMMED_MEAN ? 0.499 : Double.NaN;
    }

    public Node graph(List<Node> given, Terms terms) {
        Node a = given.get(0);
        Node b = given.get(arguments - 1);
        return switch (this) {
            case MEAN -> terms.mean(a);
            case SUM -> terms.sum(a);
            case VAR ->
                Node.of(Op.MAX, terms.products(a, a), Node.ZERO)
                        .over(terms.count(a).plus(-1));
            case SD -> VAR.graph(given, terms).sqrt();
            case COR ->
                terms.products(a, b)
                        .over(terms.products(a, a).times(terms.products(b, b)).sqrt());
            case MEDIAN -> terms.ranked(a, new RankRule(false, 0.5));
            case QUANTILE -> terms.ranked(a, new RankRule(false, b.value()));
            case TRIMMED_MEAN -> terms.ranked(a, new RankRule(true, b.value()));
        };
    }

    /** Its name in formulas. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
