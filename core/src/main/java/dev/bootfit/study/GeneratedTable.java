package dev.bootfit.study;

import dev.bootfit.data.InputException;
import dev.bootfit.internal.simulate.generate.Recipe;
import dev.bootfit.internal.simulate.generate.Tables;
import dev.bootfit.internal.simulate.scoring.StudyJob;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The data of one repetition. The maps and arrays are the caller's own.
 *
 * @param truth the true values, as they were drawn for it
 * @param seed that of the bootstrap within it
 */
public record GeneratedTable(Map<String, double[]> columns, Map<String, Double> truth, long seed) {
    /** {@code number} counts from 1. */
    static GeneratedTable of(Recipe recipe, long number) {
        if (number < 1) throw new InputException("repetitions are counted from 1; got " + number);
        Tables tables = new Tables(recipe);
        tables.fill(number - 1, 1);
        RuntimeException thrown = tables.failure(0);
        if (thrown != null) throw thrown;
        Map<String, Double> truth = new LinkedHashMap<>();
        for (String name : recipe.truth.keySet()) truth.put(name, tables.truth(name, 0));
        return new GeneratedTable(tables.table(0), truth, StudyJob.innerSeed(recipe.seed, number - 1));
    }
}
