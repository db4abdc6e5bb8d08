package dev.bootfit.cli.figure;

import dev.bootfit.data.InputException;
import dev.bootfit.fit.Estimate;
import dev.bootfit.fit.Model;
import dev.bootfit.formula.Formula;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The peaks of a fitted sum, each on its background. A peak is a term that rises to one top and falls again, whatever it is called. */
final class Peaks {
    private static final Pattern SIGN = Pattern.compile("`[^`]*`|\"[^\"]*\"|[0-9.]+[eE][+-][0-9]+|[*/^] *[+-]|[()+-]");

    final List<double[]> peaks = new ArrayList<>();
    final double[] background;

    /** There are none if the formula is no sum, or if they would show nothing that the curve does not. */
    Peaks(Model model, Series series, double[] along, double[] curve) {
        background = curve.clone();
        Map<String, double[]> inputs = new HashMap<>(Map.of("x", along));
        inputs.put(series.axis(), along);
        for (Estimate parameter : series.fit().parameters())
            inputs.put(parameter.name(), Series.filled(along.length, parameter.value()));
        String text = model.toString();
        if (text.contains(";")) return;
        for (String term : terms(model.response().isPresent() ? text.substring(text.indexOf(" = ") + 3) : text)) {
            double[] values;
            try {
                values = Formula.parse("0" + term).evaluate(inputs, along.length);
            } catch (InputException noSum) {
                // A condition at the top level, or a further predictor.
                peaks.clear();
                return;
            }
            if (!isPeak(values)) continue;
            peaks.add(values);
            Arrays.setAll(background, i -> background[i] - values[i]);
        }
        if (peaks.size() == 1 && range(background) < 1e-9 * range(curve)) peaks.clear();
    }

    /** Each with its sign. */
    private static List<String> terms(String formula) {
        String signed = formula.strip().startsWith("-") ? formula.strip() : "+" + formula;
        List<String> terms = new ArrayList<>();
        int from = 0;
        int depth = 0;
        for (MatchResult token : SIGN.matcher(signed).results().toList()) {
            depth += token.group().equals("(") ? 1 : token.group().equals(")") ? -1 : 0;
            if (depth > 0 || token.start() == 0 || !token.group().matches("[+-]")) continue;
            terms.add(signed.substring(from, token.start()));
            from = token.start();
        }
        terms.add(signed.substring(from));
        return terms;
    }

    private static boolean isPeak(double[] values) {
        double[] sizes = Arrays.stream(values).map(Math::abs).toArray();
        int top = IntStream.range(0, sizes.length)
                .reduce((a, b) -> sizes[b] > sizes[a] ? b : a)
                .orElseThrow();
        double slack = 1e-9 * sizes[top];
        return top > 0
                && top < sizes.length - 1
                && Math.min(sizes[0], sizes[sizes.length - 1]) < sizes[top] / 2
                && IntStream.range(1, sizes.length)
                        .allMatch(i -> i <= top ? sizes[i] >= sizes[i - 1] - slack : sizes[i] <= sizes[i - 1] + slack);
    }

    private static double range(double[] values) {
        DoubleSummaryStatistics all = Arrays.stream(values).summaryStatistics();
        return all.getMax() - all.getMin();
    }
}
