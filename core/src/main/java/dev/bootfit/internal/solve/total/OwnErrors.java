package dev.bootfit.internal.solve.total;

import dev.bootfit.data.InputException;
import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.random.Distributions;
import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.engine.support.Spelling;
import dev.bootfit.internal.model.problem.Block;
import dev.bootfit.internal.model.problem.Design;
import dev.bootfit.internal.model.problem.Sample;
import dev.bootfit.internal.solve.estimator.Method;
import dev.bootfit.result.Note;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The standard errors that a user has given as formulas, bound to a method. Immutable. */
public final class OwnErrors {
    private final @Nullable DesignFormulas formulas;
    private final List<String> names;
    private final List<Node> graphs = new ArrayList<>();
    private final Method method;

    /** {@code given} holds the formulas by the names of their quantities. */
    public OwnErrors(Map<String, String> given, Method method, List<String> quantities, List<Node> theirGraphs) {
        this.method = method;
        names = List.copyOf(given.keySet());
        Map<String, Node> estimates = new LinkedHashMap<>();
        for (int q = 0; q < quantities.size(); q++) estimates.put(quantities.get(q), theirGraphs.get(q));
        DesignFormulas bound = given.isEmpty() ? null : new DesignFormulas(method.problem.design(), estimates);
        given.forEach((name, text) -> {
            if (!quantities.contains(name))
                throw new InputException("an error is given for '" + name + "', which is not a parameter; "
                        + Spelling.hint(name, quantities));
            graphs.add(Objects.requireNonNull(bound).add(new TotalFormula(text)));
        });
        formulas = bound;
    }

    public boolean isEmpty() {
        return names.isEmpty();
    }

    /** The place of a quantity's error among the results, or −1. */
    public int indexOf(String quantity) {
        return names.indexOf(quantity);
    }

    /** The multiple of an error at which its limits lie: Student's t if it rests on the scatter, and else the normal one. */
    public double factor(int index, double level) {
        Design design = method.problem.design();
        boolean scatter = Objects.requireNonNull(formulas)
                .usesScatter(
                        graphs.get(index),
                        design.stated.any() || method.likelihood().isDiscrete());
        return Distributions.twoSided(
                level, scatter ? Math.max(1, design.size() - design.curve.size()) : Double.POSITIVE_INFINITY);
    }

    public DesignFormulas.Lanes lanes(Layout layout, Block.Varying varying) {
        return Objects.requireNonNull(formulas).lanes(graphs, layout, varying);
    }

    /** The errors of one fit, or a message that points at the place if one is negative or undefined. */
    public double[] of(Sample sample, double[] values, double loss) {
        if (formulas == null) return new double[0];
        double[] errors = formulas.single(graphs).of(sample, values, loss);
        for (int i = 0; i < errors.length; i++)
            if (!isUsable(errors[i]))
                throw formulas.whyUndefined(i, sample, values, loss, "your error of " + names.get(i));
        return errors;
    }

    public static boolean isUsable(double error) {
        return error >= 0 && Double.isFinite(error);
    }

    /** The refusal of the interval {@code own} where there is no formula. */
    public static InputException noFormula() {
        return new InputException(Note.of(
                "bad-input",
                "the interval own needs a formula for an error; give one, as in ",
                new Note.Term("error", "'k=...'", "Estimator.withError")));
    }
}
