package dev.bootfit.cli.result;

import dev.bootfit.cli.output.Json;
import dev.bootfit.cli.output.Rounding;
import dev.bootfit.fit.Fit;
import dev.bootfit.resample.LikelihoodRatio;
import java.util.List;
import java.util.Optional;

/** The test of the model whose sets share every parameter against the one in which some are separate. */
public record SharedTest(List<String> separate, Fit shared, Fit fit, Optional<LikelihoodRatio> simulated) {
    private double byTheory() {
        return LikelihoodRatio.pValueByTheory(shared, fit);
    }

    private int extra() {
        return shared.degreesOfFreedom() - fit.degreesOfFreedom();
    }

    String sentence() {
        String question = "Do the sets differ in " + QuantityText.list(separate) + "? ";
        if (Double.isNaN(byTheory()))
            return question + "There is no test, since "
                    + (extra() <= 0
                            ? "no free parameter is separate"
                            : shared.failure().isEmpty()
                                    ? "this estimator has no likelihood with fixed weights"
                                    : "the model that shares them has no fit")
                    + ".";
        return question + "Sharing " + (separate.size() > 1 ? "them" : "it") + " raises χ² from "
                + Rounding.significant(fit.deviance(), 4) + " to " + Rounding.significant(shared.deviance(), 4)
                + " and ν by " + extra()
                + ": P = " + Rounding.significant(byTheory(), 2)
                + (fit.errors() == Fit.Errors.ABSOLUTE ? " by the χ² distribution" : " by the F test")
                + simulated
                        .map(test -> ", and "
                                + (test.pValue() < 1.1 * test.mcse()
                                        ? "at most " + Rounding.significant(test.pValue(), 1)
                                        : new Rounding(1, true).measured(test.pValue(), test.mcse()))
                                + " by simulation")
                        .orElse("")
                + ".";
    }

    Json json() {
        Json json = new Json()
                .put("smaller", "shared")
                .put("larger", "separate")
                .put("dof", extra())
                .put("sharedChi2", shared.chiSquare())
                .put("pValueByTheory", byTheory())
                .put("pValue", simulated.map(LikelihoodRatio::pValue).orElse(byTheory()));
        simulated.ifPresent(test -> json.put("statistic", test.statistic()).put("pValueMcse", test.mcse()));
        return json;
    }
}
