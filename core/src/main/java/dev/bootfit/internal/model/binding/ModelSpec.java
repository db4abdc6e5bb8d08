package dev.bootfit.internal.model.binding;

import dev.bootfit.data.Data;
import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.model.curves.Convolution;
import dev.bootfit.internal.model.noise.NoiseTerm;
import dev.bootfit.internal.model.syntax.Expression;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** All that a user has said of a model, before it meets data. Changed only while a copy is being made. */
public final class ModelSpec {
    /** The range of a parameter. */
    public record Bounds(double lower, double upper) {}

    /** A reading to invert. It has its own uncertainty, or else is the mean of so many {@code repeats} that each have the noise of the fit. */
    public record Inversion(double y, double uncertainty, int repeats) {}

    /** The parameters that stand for errors shared by all points. */
    public static final String OFFSET = "common_offset";

    public static final String SCALE = "common_scale";

    public final String text;
    public final List<String> names;
    public final Map<String, Double> starts = new LinkedHashMap<>();
    public final Map<String, Double> fixed = new LinkedHashMap<>();
    public final Map<String, Bounds> bounds = new LinkedHashMap<>();
    public final Map<String, Expression> derived = new LinkedHashMap<>();

    public final Map<String, Expression> ties = new LinkedHashMap<>();

    /** Outside measurements: a value and its uncertainty. */
    public final Map<String, double[]> constraints = new LinkedHashMap<>();

    public final Set<Double> predictions = new LinkedHashSet<>();

    public final List<Inversion> inversions = new ArrayList<>();
    /** The named parts and equations that stand before the formula, as text. */
    public String definitions = "";
    /** The rows that a convolution is summed over, if they are more than those that are fitted. */
    public @Nullable Data channels;
    /** The panels into which a bin is parted for its integral. */
    public int panels = 1;

    /** One of these three is the model: a formula, a Java function for a given number of predictors, or one of the whole curve. */
    public @Nullable Expression formula;

    public @Nullable IntFunction<Node.Function> function;
    public JavaCurve.@Nullable Functions wholeCurve;

    /** What stands left of the equals sign. */
    public @Nullable Expression response;

    public boolean named;

    /** Says of each set whether its x is a dose, as in the named dose responses; null if that is so in none. */
    public @Nullable IntPredicate hasDoses;

    /** The quantities that people quote of a named model. Derived ones may use them, whether or not they are reported. */
    public final Map<String, Expression> quoted = new LinkedHashMap<>();

    public boolean reportsQuoted;

    /** Whether exponentials are measured from the middle of the data; see {@link Recentring}. */
    public boolean recentred;

    /** Null unless some parameters are separate in each set. */
    public @Nullable SeparateSets separate;

    /** The sets of a joint model, if each has a response of its own name; else 1. */
    public int responses = 1;

    /** Whether every data set has an x of its own, even if that has no errors. */
    public boolean xVaries;

    /** Whether it has its own further predictors too. */
    public boolean othersVary;

    public NoiseText noise = NoiseText.NONE;

    /** By the names of the data's predictors. A copy starts with none, since it is about to be changed. */
    Map<List<String>, ModelGraphs> graphs = new ConcurrentHashMap<>();

    public ModelSpec(String text, List<String> names) {
        this.text = text;
        this.names = names;
    }

    /** The data with the labels of their clusters, if there are any and the noise model needs them. */
    public Data clustered(Data data, List<?> labels) {
        return noise.terms().stream().anyMatch(NoiseTerm::takesClusters)
                        && !labels.isEmpty()
                        && !data.predictors().contains(Data.CLUSTER)
                ? data.withClusters(labels)
                : data;
    }

    public ModelSpec copy() {
        return copy(names);
    }

    /** The noise has no part in the graphs, so they are kept. */
    public ModelSpec withNoise(NoiseText other) {
        ModelSpec copy = copy();
        copy.noise = other;
        copy.graphs = graphs;
        return copy;
    }

    /** The same with other names, for which the caller gives another formula. */
    public ModelSpec copy(List<String> others) {
        ModelSpec copy = new ModelSpec(text, others);
        copy.quoted.putAll(quoted);
        copy.reportsQuoted = reportsQuoted;
        copy.separate = separate;
        copy.recentred = recentred;
        copy.starts.putAll(starts);
        copy.fixed.putAll(fixed);
        copy.bounds.putAll(bounds);
        copy.derived.putAll(derived);
        copy.predictions.addAll(predictions);
        copy.inversions.addAll(inversions);
        copy.ties.putAll(ties);
        copy.constraints.putAll(constraints);
        copy.formula = formula;
        copy.function = function;
        copy.wholeCurve = wholeCurve;
        copy.response = response;
        copy.named = named;
        copy.definitions = definitions;
        copy.panels = panels;
        copy.channels = channels;
        copy.responses = responses;
        copy.hasDoses = hasDoses;
        copy.xVaries = xVaries;
        copy.othersVary = othersVary;
        copy.noise = noise;
        return copy;
    }

    public boolean transformsResponse() {
        return response != null && !response.inputs().contains(response.root());
    }

    /** Whether it holds a convolution, whose graph is of one data set's channels and serves no other. */
    public boolean convolves() {
        return formula != null && Convolution.isIn(formula.root());
    }
}
