package dev.bootfit.internal.model.binding;

import dev.bootfit.data.Data;
import dev.bootfit.data.InputException;
import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.support.Backing;
import dev.bootfit.internal.engine.support.DataColumns;
import dev.bootfit.internal.model.noise.Uncertainties;
import dev.bootfit.internal.model.problem.Curve;
import dev.bootfit.internal.model.problem.Design;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;

/** A model meeting a data set, checked and turned into a design. */
public final class Binding {

    /** The points as measured. */
    public final Design given;

    /** The points that are fitted. */
    public final Design design;

    public final Quantities quantities;

    /** NaN where the user gave none. */
    public final double[] start;

    private final ModelSpec spec;
    private final Data data;
    private final Curve curve;

    public Binding(ModelSpec spec, Data data) {
        this.spec = spec;
        ModelGraphs graphs = ModelGraphs.of(spec, data);
        start = graphs.start.clone();
        quantities = graphs.quantities;
        this.data = data;
        curve = graphs.curve;
        if (spec.hasDoses != null) Doses.check(spec.hasDoses, data, measured(false).stated, spec.predictions);
        given = transformed(spec.xVaries);
        if (data.covariance().isPresent() && spec.transformsResponse())
            throw new InputException(
                    "a covariance matrix cannot go with a transformed response; transform the data and the matrix first");
        if (spec.transformsResponse()
                && Stream.of(ModelSpec.OFFSET, ModelSpec.SCALE).anyMatch(spec.constraints::containsKey))
            throw new InputException(
                    "a common offset or scale acts on y itself, so it cannot go with a transformed response; write the model as y = ...");
        if (data.covariance().isPresent()
                && (spec.noise.y() != null || !spec.noise.terms().isEmpty()))
            throw new InputException("a covariance matrix says all about the noise in y; drop it, or the noise model");
        Design independent = data.covariance()
                .map(matrix -> IndependentPoints.whitened(given, matrix))
                .orElse(given);
        Map<Node, double[]> measured = new LinkedHashMap<>();
        spec.constraints.forEach((name, measurement) ->
                measured.put(quantities.graphs().get(quantities.names().indexOf(name)), measurement));
        design = measured.isEmpty() ? independent : IndependentPoints.constrained(independent, measured);
    }

    /** The points as measured, with every formula for an uncertainty kept as a formula, so that it can be worked out at another x. */
    public Design forOtherX() {
        return transformed(true);
    }

    private Design transformed(boolean xVaries) {
        Design raw = measured(xVaries);
        if (spec.response == null || !spec.transformsResponse()) return raw;
        ResponseTransform transform = new ResponseTransform(spec.response);
        return transform.withRules(raw, transform.points(raw), xVaries);
    }

    private Design measured(boolean xVaries) {
        DataColumns own = Backing.of(data, DataColumns.class);
        double[][] columns = own.predictors().toArray(new double[0][]);
        double[] sx = own.sx() != null && Arrays.stream(own.sx()).anyMatch(s -> s > 0) ? own.sx() : null;
        Design raw = spec.noise.apply(
                new Design(curve, columns, own.y(), new Uncertainties(sx, own.sy(), own.rho())),
                xVaries,
                spec.othersVary);
        Uncertainties stated = raw.stated;
        return new Design(
                curve,
                columns,
                own.y(),
                new Uncertainties(stated.sx, stated.sy, stated.sx == null || stated.sy == null ? null : stated.rho),
                raw.noise);
    }
}
