package dev.bootfit.internal.model.curves;

import dev.bootfit.internal.engine.graph.Node;
import java.util.List;
import java.util.Map;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;

/** The integral of a density over a bin, by Gauss–Legendre rules on equal panels. */
public final class BinRule {
    /** Each refinement has so many times the panels, up to the most. */
    public static final int FINER = 4, MOST_PANELS = 16;

    /** It is exact for polynomials of degree 11, and gives a Gaussian to 10⁻⁸ on panels as wide as 1.5 σ. */
    private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(6, 0, 1);

    private BinRule() {}

    /** {@code x} is the middle of the bin. */
    public static Node integral(Node density, Node x, Node width, int panels) {
        if (!density.dependsOn(List.of(x))) return density.times(width);
        Node sum = Node.ZERO;
        for (int panel = 0; panel < panels; panel++) {
            for (int k = 0; k < RULE.getNumberOfPoints(); k++) {
                Node place = x.plus(width.times((panel + RULE.getPoint(k)) / panels - 0.5));
                sum = sum.plus(density.substitute(Map.of(x, place)).times(RULE.getWeight(k) / panels));
            }
        }
        return sum.times(width);
    }
}
