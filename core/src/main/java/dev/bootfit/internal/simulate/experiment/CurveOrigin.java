package dev.bootfit.internal.simulate.experiment;

import dev.bootfit.data.InputException;
import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.engine.support.Backing;
import dev.bootfit.internal.model.binding.ModelSpec;
import dev.bootfit.internal.model.noise.Uncertainties;
import dev.bootfit.internal.simulate.draw.SamplingUnits;
import dev.bootfit.internal.simulate.generate.Origin;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The data sets of an experiment as tables, with the very numbers that its estimators get. */
public final class CurveOrigin implements Origin {
    private final StudySetup setup;
    private final Truth truth;
    private final String x, y;
    private final boolean xVaries;
    private final Map<String, double[]> fixed = new LinkedHashMap<>();
    private final Map<String, Double> values = new LinkedHashMap<>();

    public CurveOrigin(StudySetup setup) {
        this.setup = setup;
        CurveStudy study = CurveStudy.of(setup);
        truth = study.truth;
        ModelSpec model = Backing.of(setup.model, ModelSpec.class);
        x = setup.data.predictors().get(0);
        // What is drawn is the left side as it is fitted, after any transform.
        y = model.response == null ? "y" : model.response.text().replace("`", "");
        if (setup.data.covariance().isPresent())
            throw new InputException("points with a covariance matrix are drawn whitened, so they make no table");
        xVaries = setup.trueX != null || truth.noise.sx != null;
        for (String name : setup.data.predictors())
            if (!name.startsWith("(")) fixed.put(name, setup.data.predictor(name));
        if (xVaries) fixed.remove(x);
        else fixed.put(x, Arrays.copyOf(truth.points.x, rows()));
        // Uncertainties that follow each repetition's own points are no column.

        Uncertainties stated = truth.stated();
        if (stated.sx != null && truth.rules().x() == null) fixed.put("sx", Arrays.copyOf(stated.sx, rows()));
        if (stated.sy != null && truth.rules().y() == null) fixed.put("sy", Arrays.copyOf(stated.sy, rows()));
        if (stated.rho != null) fixed.put("rho", Arrays.copyOf(stated.rho, rows()));
        if (!setup.clusters.isEmpty())
            fixed.put(
                    "cluster",
                    Arrays.stream(new SamplingUnits(rows(), setup.clusters, List.of()).ofRows())
                            .asDoubleStream()
                            .toArray());
        for (int q : study.quantities(0)) values.put(study.names().get(q), study.truth(0, q));
        new TreeMap<>(setup.truth).forEach(values::putIfAbsent);
    }

    @Override
    public int rows() {
        return truth.source.measured;
    }

    @Override
    public Map<String, double[]> fixed() {
        return fixed;
    }

    @Override
    public List<String> varying() {
        return xVaries ? List.of(x, y) : List.of(y);
    }

    @Override
    public List<String> columns() {
        return Stream.concat(Stream.of(x, y), fixed.keySet().stream())
                .distinct()
                .toList();
    }

    @Override
    public Map<String, Double> truth() {
        return values;
    }

    @Override
    public Filler filler(Layout layout) {
        CurveDraw draw = new CurveDraw(setup, truth);
        if (draw.block.layout.lanes() != layout.lanes())
            throw new InputException("so many points with constraints make no table; drop the constraints");
        return (first, count, into) -> {
            draw.fill(first, count);
            System.arraycopy(draw.block.y, 0, into.cells(y), 0, rows() * layout.stride());
            if (xVaries) System.arraycopy(draw.block.x, 0, into.cells(x), 0, rows() * layout.stride());
        };
    }
}
