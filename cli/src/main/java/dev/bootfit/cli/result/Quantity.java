package dev.bootfit.cli.result;

import dev.bootfit.cli.output.Json;
import dev.bootfit.cli.output.Rows;
import dev.bootfit.resample.Distribution;
import dev.bootfit.resample.IntervalKind;
import dev.bootfit.resample.Simulation;
import dev.bootfit.resample.Verdict;
import dev.bootfit.result.Limits;
import dev.bootfit.result.Note;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A parameter, derived quantity or statistic with all that is reported of it.
 *
 * @param remark what stands in for, or qualifies, the standard error; null if nothing does
 * @param intervals by the name of their kind
 */
record Quantity(
        String name,
        double value,
        double standardError,
        double propagatedError,
        @Nullable Note remark,
        Map<String, Limits> intervals,
        @Nullable Simulated simulated,
        Judgement judgement) {
    /** One that has no limits. */
    static Quantity bare(
            String name, double value, double standardError, double propagatedError, @Nullable Note remark) {
        return new Quantity(name, value, standardError, propagatedError, remark, Map.of(), null, Judgement.NONE);
    }

    /** What replicates tell besides the limits; a figure is NaN unless its kind of interval was asked for. */
    record Simulated(Distribution distribution, double acceleration, double threshold, double thresholdMcse) {
        static Simulated of(Simulation runs, String name, List<IntervalKind> kinds, double level) {
            double[] threshold = kinds.contains(IntervalKind.CALIBRATED_PROFILE)
                    ? runs.profileThreshold(name, level)
                    : new double[] {Double.NaN, Double.NaN};
            return new Simulated(
                    runs.distribution(name),
                    kinds.contains(IntervalKind.BCA) ? runs.acceleration(name) : Double.NaN,
                    threshold[0],
                    threshold[1]);
        }
    }

    String remarkText() {
        return remark == null ? "" : remark.text();
    }

    QuantityLine line() {
        Verdict verdict = judgement.verdict();
        return new QuantityLine(
                name,
                value,
                standardError,
                intervals,
                verdict == null ? "" : verdict.toString(),
                String.join(", ", judgement.reasons()),
                remarkText());
    }

    Rows.Row row(String group) {
        return line().row(group);
    }

    Json json() {
        Json json = new Json().put("name", name).put("estimate", value).put("standardError", standardError);
        if (remark != null) json.note(remark);
        if (!Double.isNaN(propagatedError)) json.put("propagatedError", propagatedError);
        Json limits = new Json();
        intervals.forEach((kind, interval) -> {
            Json entry = json(interval);
            if (simulated != null && kind.equals("bca")) entry.put("acceleration", simulated.acceleration);
            if (simulated != null && kind.equals("calibrated-profile"))
                entry.put("threshold", simulated.threshold).put("thresholdMcse", simulated.thresholdMcse);
            judgement.describe(kind, entry);
            limits.put(kind, entry);
        });
        json.put("intervals", limits);
        if (simulated != null) json.put("simulation", json(simulated.distribution));
        judgement.json(json);
        return json;
    }

    static Json json(Limits interval) {
        Json json = new Json().put("lower", interval.lower()).put("upper", interval.upper());
        if (!Double.isNaN(interval.lowerMcse()) || !Double.isNaN(interval.upperMcse())) {
            json.put("lowerMcse", interval.lowerMcse()).put("upperMcse", interval.upperMcse());
        }
        return json.notes(interval.notes());
    }

    static Json json(Distribution d) {
        return new Json()
                .put("mean", d.mean())
                .put("meanMcse", d.meanMcse())
                .put("sd", d.sd())
                .put("sdMcse", d.sdMcse())
                .put("bias", d.bias())
                .put("biasMcse", d.meanMcse())
                .put("skewness", d.skewness())
                .put("skewnessMcse", d.skewnessMcse())
                .put("median", d.quantile(0.5))
                .put("medianMcse", d.quantileMcse(0.5))
                .put("unstable", d.isUnstable())
                .notes(
                        d.isUnstable()
                                ? List.of(Note.of(
                                        "heavy-tails",
                                        "heavy tails: the mean, sd, bias and skewness are unstable; use the quantiles"))
                                : List.of());
    }
}
