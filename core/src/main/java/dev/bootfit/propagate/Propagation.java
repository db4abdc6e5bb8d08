package dev.bootfit.propagate;

import dev.bootfit.data.InputException;
import dev.bootfit.formula.FormulaException;
import dev.bootfit.internal.engine.graph.Angles;
import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.random.Distributions;
import dev.bootfit.internal.engine.run.LocalMapper;
import dev.bootfit.internal.engine.run.Runner;
import dev.bootfit.internal.engine.run.Summary;
import dev.bootfit.internal.engine.support.Backing;
import dev.bootfit.internal.engine.support.Spelling;
import dev.bootfit.internal.model.syntax.Expression;
import dev.bootfit.internal.model.syntax.Parser;
import dev.bootfit.internal.simulate.generate.Law;
import dev.bootfit.resample.Execution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Formulas of uncertain inputs, propagated in three ways. Immutable and thread-safe: each method returns a changed
 * copy.
 *
 * <p>The linear law is u² = ΣΣ cᵢ·cⱼ·uᵢ·uⱼ·rᵢⱼ, where c are the exact derivatives (JCGM 100, 5.2). The functional
 * method moves each input by its uncertainty in turn. Monte Carlo draws all inputs from their distributions (JCGM
 * 101), correlated ones through a Gaussian copula.
 *
 * <p>Correlations that cannot all hold, and names that are no input, throw {@link InputException} when it is run.
 * Trials in which a formula is undefined are counted, and widen or withhold its limits.
 */
public final class Propagation {
    private static final long USUAL_TRIALS = 1_000_000;
    private static final long USUAL_CAP = 10_000_000;

    private final Map<String, Expression> formulas = new LinkedHashMap<>();
    private final Map<String, Input> inputs = new LinkedHashMap<>();
    private final Map<List<String>, Double> correlations = new LinkedHashMap<>();
    private final List<List<String>> joint = new ArrayList<>();
    private double level = 0.95;
    private long trials;
    private long seed = 1;
    private int digits = 2;
    private boolean adaptive;

    private Propagation() {}

    /** One output. */
    public static Propagation of(String name, String formula) {
        return new Propagation().output(name, formula);
    }

    /** With a further output, which may use earlier ones. */
    public Propagation output(String name, String formula) {
        if (formulas.containsKey(name)) throw new InputException("the output '" + name + "' is given twice");
        return with(copy -> copy.formulas.put(name, Parser.parse(formula, FormulaException::new)));
    }

    /** With an input. */
    public Propagation input(String name, Input input) {
        if (inputs.containsKey(name)) throw new InputException("the input '" + name + "' is given twice");
        return with(copy -> copy.inputs.put(name, input));
    }

    /** With inputs that were fitted together: jointly normal or, with finite degrees of freedom, jointly Student's t. */
    public Propagation inputs(List<String> names, double[] values, double[][] covariance, double dof) {
        if (!(dof > 0)) throw new InputException("the degrees of freedom must be positive, or infinite; got " + dof);
        if (values.length != names.size()
                || covariance.length != values.length
                || Arrays.stream(covariance).anyMatch(row -> row.length != values.length)) {
            throw new InputException(
                    "joint inputs need a value, and a row and a column of the covariance, for each name");
        }
        Propagation result = with(copy -> copy.joint.add(List.copyOf(names)));
        for (int i = 0; i < values.length; i++) {
            double sd = Math.sqrt(covariance[i][i]);
            result = result.input(names.get(i), Input.fitted(values[i], sd, dof));
            for (int j = 0; j < i; j++) {
                if (covariance[i][j] != 0)
                    result = result.correlation(
                            names.get(j),
                            names.get(i),
                            Math.max(-1, Math.min(1, covariance[i][j] / sd / Math.sqrt(covariance[j][j]))));
            }
        }
        return result;
    }

    /**
     * With these inputs, already given by {@link Input#readings}, marked as read together. They share their degrees of freedom, and are drawn as one
     * multivariate t. Give their correlations as well (JCGM 100, 5.2.3).
     */
    public Propagation together(List<String> names) {
        for (String name : names) {
            Input input = inputs.get(name);
            if (input == null || input.law.kind() != Law.T)
                throw new InputException(
                        "'" + name + "' is not an input from readings, so it cannot be read together with others");
        }
        return with(copy -> copy.joint.add(List.copyOf(names)));
    }

    /** With the correlation coefficient of two inputs. */
    public Propagation correlation(String first, String second, double r) {
        if (!(Math.abs(r) <= 1) || first.equals(second))
            throw new InputException("a correlation needs two different inputs and a number from -1 to 1");
        return with(
                copy -> copy.correlations.put(Stream.of(first, second).sorted().toList(), r));
    }

    /** At this coverage probability; the default is 0.95. */
    public Propagation level(double value) {
        return with(copy -> copy.level = Distributions.checkedLevel(value));
    }

    /** With so many trials; the default is 10⁶. For an adaptive run it is the cap, by default 10⁷. */
    public Propagation trials(long count) {
        return with(copy -> copy.trials = Runner.checkedCount(count));
    }

    /** With this seed; the default is 1. */
    public Propagation seed(long value) {
        return with(copy -> copy.seed = value);
    }

    /** With so many digits of an uncertainty taken as meaningful, which sets the standard's tolerance; the default is 2. */
    public Propagation digits(int count) {
        if (count < 1 || count > 15) throw new InputException("the digits must number from 1 to 15; got " + count);
        return with(copy -> copy.digits = count);
    }

    /** Running until the mean, sd and limits are stable to the tolerance (JCGM 101, 7.9). */
    public Propagation adaptive() {
        return with(copy -> copy.adaptive = true);
    }

    /** Runs on every core. */
    public List<Output> run() {
        return run(Execution.parallel());
    }

    /** Runs in the given way. */
    public List<Output> run(Execution execution) {
        Inputs bound = new Inputs(inputs, correlations, joint);
        List<Node> graphs = graphs(bound);
        TrialsJob job = new TrialsJob(
                bound,
                graphs.stream()
                        .map(graph -> Angles.unwrapped(graph, bound.nodes, bound.values))
                        .toList(),
                seed);
        Runner runner = Backing.of(execution, Runner.class);
        AdaptiveStopping stopping = new AdaptiveStopping(level, digits, graphs.size());
        long count = trials > 0 ? trials : adaptive ? USUAL_CAP : USUAL_TRIALS;
        long wanted = adaptive ? stopping.trials(job, runner, count) : count;
        Summary summary = runner.summarise(job, wanted);
        // An executor cannot repeat the choice of an adaptive count, so it could not rebuild this job.
        Runner again = adaptive ? runner.on(new LocalMapper(runner.threads(), null), runner.threads()) : runner;
        JointTrials together = graphs.size() > 1
                ? new JointTrials(job, runner.cancelled().getAsBoolean() ? summary.replicates() : wanted, again)
                : null;
        List<String> names = List.copyOf(formulas.keySet());
        return IntStream.range(0, graphs.size())
                .mapToObj(i -> new Output(
                        names,
                        i,
                        together,
                        new LinearLaw(bound, Angles.unwrapped(graphs.get(i), bound.nodes, bound.values)),
                        summary.ranks(i),
                        level,
                        digits,
                        adaptive && !stopping.isStable(i),
                        Angles.warning(
                                        names.get(i),
                                        graphs.get(i),
                                        bound.nodes,
                                        bound.values,
                                        angle -> new LinearLaw(bound, angle).uncertainty)
                                .stream()
                                .toList()))
                .toList();
    }

    private List<Node> graphs(Inputs bound) {
        Map<String, Node> known = new LinkedHashMap<>();
        for (int i = 0; i < bound.names.size(); i++) known.put(bound.names.get(i), bound.nodes.get(i));
        List<Node> graphs = new ArrayList<>();
        formulas.forEach((name, formula) -> {
            graphs.add(formula.bind(used -> {
                Node node = known.get(used);
                if (node == null)
                    throw new InputException("'" + formula.text() + "' uses '" + used + "', which is no input; "
                            + (known.isEmpty() ? "give it one" : Spelling.hint(used, known.keySet())));
                return node;
            }));
            known.putIfAbsent(name, graphs.get(graphs.size() - 1));
        });
        return graphs;
    }

    private Propagation with(Consumer<Propagation> change) {
        Propagation copy = new Propagation();
        copy.formulas.putAll(formulas);
        copy.inputs.putAll(inputs);
        copy.correlations.putAll(correlations);
        copy.joint.addAll(joint);
        copy.level = level;
        copy.trials = trials;
        copy.seed = seed;
        copy.digits = digits;
        copy.adaptive = adaptive;
        change.accept(copy);
        return copy;
    }

    /** The formulas and their inputs. */
    @Override
    public String toString() {
        return formulas.entrySet().stream()
                        .map(output ->
                                output.getKey() + " = " + output.getValue().text())
                        .collect(Collectors.joining(", "))
                + " with inputs " + inputs;
    }
}
