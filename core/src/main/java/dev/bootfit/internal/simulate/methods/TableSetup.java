package dev.bootfit.internal.simulate.methods;

import dev.bootfit.internal.simulate.generate.Recipe;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;

/** All that defines a study of generated tables. Changed only while a copy is being made. */
public final class TableSetup {
    /** From the seed. */
    public final LongFunction<Recipe> recipe;

    public List<MethodSpec> methods = List.of();
    public Map<String, Double> nulls = Map.of();
    public double level = 0.95;

    /** 0 for the default. */
    public long repetitions;

    public long seed = 1;
    public boolean searches;
    public boolean regions;

    public TableSetup(LongFunction<Recipe> recipe) {
        this.recipe = recipe;
    }

    public TableSetup copy() {
        TableSetup copy = new TableSetup(recipe);
        copy.methods = methods;
        copy.nulls = nulls;
        copy.level = level;
        copy.repetitions = repetitions;
        copy.seed = seed;
        copy.searches = searches;
        copy.regions = regions;
        return copy;
    }
}
