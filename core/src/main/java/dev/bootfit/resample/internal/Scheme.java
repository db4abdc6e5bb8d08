package dev.bootfit.resample.internal;

import dev.bootfit.fit.internal.Fitted;
import dev.bootfit.lanes.Layout;
import java.util.List;

/** A way of making replicates. */
public record Scheme(String name) {
    public static final List<String> NAMES = List.of("parametric", "cases", "residuals", "raw-residuals");

    public Draw draw(Fitted fitted, Layout layout) {
        return switch (name) {
            case "parametric" -> new ParametricDraw(fitted, layout, Shape.NORMAL);
            case "residuals", "raw-residuals" -> new ResidualDraw(fitted, layout, name.equals("residuals"));
            default -> new CaseDraw(layout, new CasePicker());
        };
    }
}
