package dev.bootfit.fit;

import dev.bootfit.internal.solve.careful.Solution;
import dev.bootfit.internal.solve.refit.SolvedProblem;
import dev.bootfit.internal.solve.search.Minima;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** What the minimiser met on its way to a fit, by the names of the parameters. */
record SearchRecord(SolvedProblem fitted, Minima minima) {
    List<Map<String, Double>> rivals() {
        List<Map<String, Double>> rivals = new ArrayList<>();
        double last = 0;
        for (Solution other : minima.met().stream()
                .sorted(Comparator.comparingDouble(s -> s.loss))
                .toList()) {
            double delta = (other.loss - fitted.solution.loss) / fitted.variance;
            if (!other.outcome.usable || !(delta > last + 1e-4 && delta <= 9)) continue;
            rivals.add(labelled(
                    List.of("(delta)"),
                    DoubleStream.concat(DoubleStream.of(delta), Arrays.stream(other.values))
                            .toArray()));
            last = delta;
        }
        return rivals;
    }

    List<Map<String, Double>> trace() {
        return minima.best().trace.stream()
                .map(step -> labelled(List.of("(evaluations)", "(chi2)"), step))
                .toList();
    }

    private Map<String, Double> labelled(List<String> first, double[] values) {
        Map<String, Double> labelled = new LinkedHashMap<>();
        Stream.concat(first.stream(), fitted.curve().names.stream())
                .forEach(name -> labelled.put(name, values[labelled.size()]));
        return labelled;
    }
}
