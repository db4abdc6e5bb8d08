package dev.bootfit.internal.solve.total;

import dev.bootfit.data.InputException;
import dev.bootfit.formula.FormulaException;
import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.engine.summary.Outcome;
import dev.bootfit.internal.model.problem.Block;
import dev.bootfit.internal.model.problem.CovarianceRoot;
import dev.bootfit.internal.model.problem.Design;
import dev.bootfit.internal.model.problem.Problem;
import dev.bootfit.internal.model.problem.Sample;
import dev.bootfit.internal.model.syntax.Parser;
import dev.bootfit.internal.solve.careful.CarefulSolver;
import dev.bootfit.internal.solve.careful.ErrorRule;
import dev.bootfit.internal.solve.careful.Restraint;
import dev.bootfit.internal.solve.careful.Solution;
import dev.bootfit.internal.solve.careful.Solver;
import dev.bootfit.internal.solve.estimator.Method;
import dev.bootfit.internal.solve.lanes.BlockFitter;
import dev.bootfit.internal.solve.lanes.LaneFits;
import dev.bootfit.internal.solve.search.Minima;
import dev.bootfit.internal.solve.search.SearchSettings;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** A user's estimator in closed form, run in lanes. It has no analytic errors but those that the user gives. */
public final class DefinedMethod extends Method {
    private final DesignFormulas formulas;

    /** In the order in which they were defined. */
    private final List<String> defined;

    /** The parameters, then the loss. */
    private final List<Node> results = new ArrayList<>();

    public DefinedMethod(String name, Design design, Map<String, TotalFormula> parameters) {
        super(name, Problem.unweighted(design), false);
        List<String> free = design.curve.names;
        defined = List.copyOf(parameters.keySet());
        formulas = new DesignFormulas(design, Map.of());
        Map<String, Node> graphs = new HashMap<>();
        parameters.forEach((parameter, formula) -> {
            graphs.put(parameter, formulas.add(formula));
            formulas.name(parameter, Objects.requireNonNull(graphs.get(parameter)));
        });
        for (String parameter : free) {
            Node graph = graphs.get(parameter);
            if (graph == null)
                throw new InputException("the estimator " + name + " must give " + String.join(" and ", free)
                        + ", but gives " + String.join(" and ", defined) + "; add '; " + parameter + "=...'");
            results.add(graph);
        }
        results.add(formulas.squares(results));
    }

    /** Reads {@code a=...; b=...}. */
    public static Map<String, TotalFormula> parse(String text) {
        Map<String, TotalFormula> parameters = new LinkedHashMap<>();
        String bare = Parser.unquoted(text);
        for (int from = 0, to; from < text.length(); from = to + 1) {
            to = bare.indexOf(';', from) < 0 ? text.length() : bare.indexOf(';', from);
            if (text.substring(from, to).isBlank()) continue;
            int equals = Parser.equalsSign(text.substring(from, to));
            if (equals < 1)
                throw new FormulaException(
                        text, from, "each part needs a parameter and its formula, as in k=sum(y)/sum(x)");
            String name = text.substring(from, from + equals).strip().replace("`", "");
            if (parameters.put(name, new TotalFormula(text, from + equals + 1, to)) != null)
                throw new FormulaException(text, from, name + " is defined twice");
        }
        return parameters;
    }

    @Override
    public boolean hasCriterion() {
        return false;
    }

    @Override
    public Optional<ErrorRule> errorRule() {
        return Optional.of((sample, values) -> CovarianceRoot.unknown(values.length).root);
    }

    @Override
    public Minima fit(double[] start, SearchSettings settings) {
        Sample data = problem.design().observed;
        check(data);
        return Minima.of(solver().solve(data, start));
    }

    /** Refuses a data set for which a formula is undefined. */
    public void check(Sample sample) {
        List<String> free = problem.curve().names;
        double[] none = new double[free.size()];
        double[] found = formulas.single(results).of(sample, none, 0);
        for (int i = 0; i < defined.size(); i++) {
            int j = free.indexOf(defined.get(i));
            if (j >= 0 && !Double.isFinite(found[j]))
                throw formulas.whyUndefined(i, sample, none, 0, defined.get(i) + " of the estimator " + name);
        }
    }

    @Override
    public Solver solver() {
        CarefulSolver careful = new CarefulSolver(problem, Restraint.NONE, 0);
        DesignFormulas.Lanes one = formulas.single(results);
        return (sample, start) -> careful.describe(sample, problem.curve().clip(one.of(sample, start, 0)));
    }

    @Override
    public BlockFitter lanes(Layout layout, Block.Varying varying, Solution centre, double variance) {
        DesignFormulas.Lanes closed = formulas.lanes(results, layout, varying);
        return new BlockFitter() {
            @Override
            public void centre(Sample base, double[] start) {
                closed.base(base);
            }

            @Override
            public void fit(Block block, int lanes, LaneFits out) {
                double[][] found = closed.run(block, out, lanes);
                for (int lane = 0; lane < lanes; lane++) {
                    out.loss[lane] = found[out.values.length][lane];
                    boolean finite = Double.isFinite(out.loss[lane]);
                    for (int j = 0; j < out.values.length; j++) {
                        out.values[j][lane] = problem.curve().clip(j, found[j][lane]);
                        finite &= Double.isFinite(found[j][lane]);
                    }
                    out.outcomes[lane] = finite ? Outcome.CONVERGED : Outcome.UNDEFINED;
                }
            }
        };
    }
}
