package dev.bootfit.internal.simulate.groups;

import dev.bootfit.data.Data;
import dev.bootfit.data.DataSets;
import dev.bootfit.fit.Model;
import dev.bootfit.internal.engine.graph.Derivatives;
import dev.bootfit.internal.engine.run.Job;
import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.engine.summary.Outcome;
import dev.bootfit.internal.engine.support.Backing;
import dev.bootfit.internal.engine.support.Doubles;
import dev.bootfit.internal.engine.support.SetArrays;
import dev.bootfit.internal.model.binding.ModelSpec;
import dev.bootfit.internal.model.binding.NoiseText;
import dev.bootfit.internal.model.problem.Block;
import dev.bootfit.internal.model.problem.Curve;
import dev.bootfit.internal.procedure.SingleFit;
import dev.bootfit.internal.solve.refit.Refitter;
import dev.bootfit.internal.solve.refit.SolvedProblem;
import dev.bootfit.result.Note;
import java.util.Arrays;

/** Data sets that differ from those of a fit in y alone. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record LikeFit(SingleFit like, double[][] y) {
    /** Whether all can start from the fit, since their loss has one minimum and none lacks a value. */
    public boolean startsFromFit() {
        Curve curve = like.fitted.curve();
        return Derivatives.isLinear(curve.value, curve.parameters)
                && Arrays.stream(y).flatMapToDouble(Arrays::stream).allMatch(Double::isFinite);
    }

    /** Their fits from there, which any estimator makes in lanes. */
    public Job job(SetTable table) {
        SolvedProblem fitted = like.fitted;
        Layout layout = Layout.of(fitted.design().size());
        return Job.of(table.columns(), layout.lanes(), () -> {
            Block block = new Block(layout, Block.Varying.Y);
            Refitter refitter = new Refitter(fitted, layout, block.varying, true);
            ResidualSums residuals = fitted.method.problem.criterion().loss() == null
                    ? null
                    : new ResidualSums(fitted.method.problem, layout, block.varying);
            return (first, count, out, at) -> {
                for (int i = 0; i < layout.points(); i++)
                    for (int lane = 0; lane < count; lane++)
                        block.y[i * layout.stride() + lane] = y[(int) first + lane][i];
                double[][] values = refitter.fit(block, count), errors = refitter.errors(count);
                for (int q = 0; q < values.length; q++)
                    out.put(table.estimate(q), new double[][] {values[q], errors[q]}, count, at);
                double[] loss = refitter.estimates.loss;
                if (residuals != null) residuals.run(block, refitter.estimates.values, count);
                out.put(
                        SetTable.POINTS,
                        new double[][] {
                            Doubles.constant(count, layout.points()),
                            Doubles.constant(count, fitted.dof),
                            loss,
                            residuals == null ? loss : residuals.squares()
                        },
                        count,
                        at);
                for (int lane = 0; lane < count; lane++) {
                    Outcome outcome = refitter.estimates.outcomes[lane];
                    if (!outcome.usable) table.fail(out, at + lane, outcome, Note.of("no-fit", outcome.description));
                }
            };
        });
    }

    /** The fit's model, without its starts, which suit only its own data. It takes y as it is, on the scale of any transform. */
    public Model model() {
        ModelSpec spec = like.procedure.model().copy();
        spec.starts.clear();
        spec.recentred = false;
        if (spec.transformsResponse()) spec.noise = new NoiseText(null, null, spec.noise.terms());
        spec.response = null;
        return Backing.face(spec, Model.class);
    }

    public DataSets sets() {
        Data data = like.procedure.binding().given.data();
        DataSets sets = DataSets.of(y);
        for (String name : data.predictors()) sets = sets.withPredictor(name, data.predictor(name));
        if (data.sigmaY().isPresent()) sets = sets.withSigmaY(data.sigmaY().get());
        if (data.sigmaX().isPresent()) sets = sets.withSigmaX(data.sigmaX().get());
        return data.correlation().isPresent()
                ? sets.withPredictor(SetArrays.RHO, data.correlation().get())
                : sets;
    }
}
