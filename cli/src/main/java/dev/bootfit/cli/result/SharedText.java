package dev.bootfit.cli.result;

import dev.bootfit.cli.output.Json;
import dev.bootfit.cli.output.Rounding;
import dev.bootfit.fit.Fit;
import dev.bootfit.resample.SharedTest;

/** The test of whether sets differ, as text and JSON. */
record SharedText(SharedTest test) {

    String sentence() {
        String question = "Do the sets differ in " + QuantityText.list(test.separate()) + "? ";
        boolean allows = test.allowingForNoise().isPresent();
        String p = (test.pValue() < 2e-12 ? "P < " : "P = ") + Rounding.significant(Math.max(2e-12, test.pValue()), 2);
        if (allows && Double.isNaN(test.pValueByTheory()))
            return question + p + " by Wald's test, with the noise that the limits allow for.";
        if (Double.isNaN(test.pValueByTheory()))
            return question + "There is no test, since "
                    + (test.degreesOfFreedom() <= 0
                            ? "no free parameter is separate"
                            : test.shared().failure().isEmpty()
                                    ? "this estimator has no likelihood with fixed weights"
                                    : "the model that shares them has no fit")
                    + ".";
        return question + "Sharing " + (test.separate().size() > 1 ? "them" : "it") + " raises χ² from "
                + Rounding.significant(test.fit().deviance(), 4) + " to "
                + Rounding.significant(test.shared().deviance(), 4)
                + " and ν by " + test.degreesOfFreedom()
                + (allows
                        ? ": " + p
                                + " with the noise that the limits allow for. If the noise were as assumed, it would be "
                        : ": P = ")
                + Rounding.significant(test.pValueByTheory(), 2)
                + (test.fit().errors() == Fit.Errors.ABSOLUTE ? " by the χ² distribution" : " by the F test")
                + test.simulated()
                        .map(run -> ", and "
                                + (run.pValue() < 1.1 * run.mcse()
                                        ? "at most " + Rounding.significant(run.pValue(), 1)
                                        : new Rounding(1, true).measured(run.pValue(), run.mcse()))
                                + " by simulation")
                        .orElse("")
                + ".";
    }

    Json json() {
        Json json = new Json()
                .put("smaller", "shared")
                .put("larger", "separate")
                .put("dof", test.degreesOfFreedom())
                .put("sharedChi2", test.shared().chiSquare())
                .put("pValueByTheory", test.pValueByTheory())
                .put("pValue", test.pValue())
                .put("allowsForNoise", test.allowingForNoise().isPresent());
        test.simulated().ifPresent(run -> json.put("statistic", run.statistic()).put("pValueMcse", run.mcse()));
        return json;
    }
}
