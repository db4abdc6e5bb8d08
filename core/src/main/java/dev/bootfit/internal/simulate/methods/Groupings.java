package dev.bootfit.internal.simulate.methods;

import dev.bootfit.internal.simulate.draw.SamplingUnits;
import dev.bootfit.internal.simulate.generate.Recipe;
import dev.bootfit.internal.simulate.generate.Tables;
import dev.bootfit.internal.simulate.scoring.Nesting;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The clusters and strata of each repetition, and the bootstrap that keeps to them. It serves one thread. */
final class Groupings {
    private final @Nullable Nesting plain;
    private final @Nullable String clusterColumn, strataColumn;
    private final boolean areFixed;
    private boolean isRead;

    /** Null without replicates. */
    @Nullable
    Nesting nesting;

    /** The cluster of each row, numbered from 0; null if there are none. */
    int @Nullable [] clusters;

    Groupings(MethodSpec spec, Recipe recipe, @Nullable Nesting plain) {
        this.plain = plain;
        clusterColumn = spec.roles.get("cluster");
        strataColumn = spec.roles.get("strata");
        List<String> used =
                Stream.of(clusterColumn, strataColumn).filter(Objects::nonNull).toList();
        for (String column : used) ColumnRoles.needColumn("the labels", column, recipe.columns);
        areFixed = recipe.fixed.keySet().containsAll(used);
    }

    Groupings at(Tables tables, int lane) {
        if (isRead && areFixed) return this;
        List<Double> labels = labels(clusterColumn, tables, lane);
        clusters = labels.isEmpty() ? null : new SamplingUnits(labels.size(), labels, List.of()).ofRows();
        nesting = plain == null
                ? null
                : new Nesting(plain.scheme().withStrata(labels(strataColumn, tables, lane)), plain.replicates())
                        .withClusters(labels);
        isRead = true;
        return this;
    }

    private static List<Double> labels(@Nullable String column, Tables tables, int lane) {
        return column == null
                ? List.of()
                : Arrays.stream(tables.column(column, lane))
                        .mapToObj(label -> label + 0.0)
                        .toList();
    }
}
