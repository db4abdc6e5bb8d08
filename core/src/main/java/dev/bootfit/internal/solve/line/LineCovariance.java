package dev.bootfit.internal.solve.line;

import dev.bootfit.internal.engine.graph.Derivatives;
import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.sweep.Mapping;
import java.util.ArrayList;
import java.util.List;

/** Carries the covariance of a line's slope and offset over to the model's own parameters. It serves one thread. */
final class LineCovariance {
    private final Mapping jacobian;

    LineCovariance(LineFrame frame) {
        List<Node> parameters = frame.design.curve.parameters;
        List<Node> entries = new ArrayList<>(Derivatives.gradient(frame.line().get(1), parameters));
        entries.addAll(Derivatives.gradient(frame.line().get(0), parameters));
        jacobian = new Mapping(1, parameters, entries);
    }

    /** From the Cholesky factor [[a, 0], [b, c]] of that covariance. */
    double[][] of(double[] values, double a, double b, double c) {
        double[] g = jacobian.apply(values);
        if (values.length == 1) return new double[][] {{a / g[0]}};
        double determinant = g[0] * g[3] - g[1] * g[2];
        return new double[][] {
            {(g[3] * a - g[1] * b) / determinant, -g[1] * c / determinant},
            {(g[0] * b - g[2] * a) / determinant, g[0] * c / determinant}
        };
    }
}
