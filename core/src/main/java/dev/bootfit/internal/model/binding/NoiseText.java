package dev.bootfit.internal.model.binding;

import dev.bootfit.data.DataException;
import dev.bootfit.data.InputException;
import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.support.Spelling;
import dev.bootfit.internal.model.noise.NoiseSpec;
import dev.bootfit.internal.model.noise.NoiseTerm;
import dev.bootfit.internal.model.noise.SigmaRule;
import dev.bootfit.internal.model.noise.Uncertainties;
import dev.bootfit.internal.model.problem.Curve;
import dev.bootfit.internal.model.problem.Design;
import dev.bootfit.internal.model.syntax.Expression;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** All that a user has said of the noise, before it meets data. */
public record NoiseText(@Nullable Expression x, @Nullable Expression y, Set<NoiseTerm> terms) {
    public static final NoiseText NONE = new NoiseText(null, null, Set.of());

    /** The design under these assumptions. A rule that gives the same numbers in every data set is kept as those numbers. */
    Design apply(Design design, boolean xVaries, boolean othersVary) {
        SigmaRule ruleX = bind(x, design.curve);
        SigmaRule ruleY = bind(y, design.curve);
        if (ruleX != null && ruleX.usesFit())
            throw new InputException("the uncertainty of x cannot follow the fit; write it with x or y");

        Design ruled = design.with(new NoiseSpec(ruleX, ruleY, terms));
        if (ruled.stated.sx != null && Arrays.stream(ruled.stated.sx).allMatch(s -> s == 0)) {
            return ruled.with(new Uncertainties(null, ruled.stated.sy, null)).with(new NoiseSpec(null, ruleY, terms));
        }
        for (int i = 0; i < design.size(); i++) {
            if (Double.isFinite(ruled.stated.sx(i) + ruled.stated.sy(i))) continue;
            throw new DataException(
                    Double.isFinite(ruled.stated.sx(i)) ? "sy" : "sx",
                    i,
                    "the formula of the uncertainty is undefined here; change it or remove the row");
        }
        List<Node> varying = new ArrayList<>(List.of(SigmaRule.Y, SigmaRule.FIT));
        if (othersVary) varying.addAll(design.curve.predictors);
        else if (xVaries || ruled.stated.sx != null) varying.add(design.curve.x());
        UnaryOperator<@Nullable SigmaRule> kept =
                rule -> rule != null && rule.graph().dependsOn(varying) ? rule : null;
        return ruled.with(new NoiseSpec(kept.apply(ruleX), kept.apply(ruleY), terms));
    }

    private static @Nullable SigmaRule bind(@Nullable Expression formula, Curve curve) {
        if (formula == null) return null;
        Map<String, Node> known = new LinkedHashMap<>(Map.of("fit", SigmaRule.FIT));
        known.put("x", curve.x());
        for (int i = 0; i < curve.predictors.size(); i++)
            known.put(curve.predictorNames.get(i), curve.predictors.get(i));
        known.put("y", SigmaRule.Y);
        return new SigmaRule(formula.bind(name -> {
            Node node = known.get(name);
            if (node != null) return node;
            throw new InputException("the uncertainty '" + formula.text() + "' uses '" + name
                    + "', which is not a predictor; " + Spelling.hint(name, known.keySet()));
        }));
    }

    @Override
    public String toString() {
        List<String> parts = new ArrayList<>();
        if (x != null) parts.add("sx = " + x.text());
        if (y != null) parts.add("sy = " + y.text());
        terms.forEach(term -> parts.add(term.toString()));
        return parts.isEmpty() ? "as stated" : String.join(", ", parts);
    }
}
