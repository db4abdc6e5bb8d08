package dev.bootfit.resample.internal;

import dev.bootfit.data.InputException;
import dev.bootfit.fit.internal.Fitted;
import dev.bootfit.lanes.Layout;
import java.util.List;

/** A way of making replicates. */
public record Scheme(String name) {
    public static final List<String> NAMES = List.of("parametric", "cases", "residuals", "raw-residuals");

    public Draw draw(Fitted fitted, Layout layout) {
        if (fitted.method.adjustsX() && name.endsWith("residuals")) {
            throw new InputException(name + " resamples errors in y alone, but " + fitted.method.name
                    + " has errors in x too; use parametric or cases");
        }
        return switch (name) {
            case "parametric" -> new ParametricDraw(fitted, layout, Shape.NORMAL);
            case "residuals", "raw-residuals" -> new ResidualDraw(fitted, layout, name.equals("residuals"));
            default -> new CaseDraw(layout, new CasePicker());
        };
    }
}
