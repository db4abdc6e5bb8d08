package dev.bootfit.internal.model.binding;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A curve that has a name.
 *
 * @param shape its formula, without an offset
 * @param offset whether it has one when it stands alone
 * @param quoted the quantities that people quote, as {@code name=formula}
 */
record Component(String shape, boolean offset, List<String> quoted) {
    static final Map<String, Component> KNOWN = known();

    private static Map<String, Component> known() {
        Map<String, Component> all = new TreeMap<>();
        String response = "if(x > 0, 1/(1 + (ec50/x)^hill), hill < 0)";
        String period = "period=2*pi/abs(omega)";
        String frequency = "frequency=abs(omega)/(2*pi)";
        all.put("constant", of("constant", false));
        all.put("line", of("intercept + slope*x", false));
        all.put("ratio", of("k*x", false));
        all.put("exp", of("a*exp(b*x)", false));
        all.put("power", of("a*x^b", false));
        all.put("decay", of("amplitude*exp(-rate*x)", true, "half_life=ln(2)/rate", "lifetime=1/rate"));
        all.put("sine", of("amplitude*sin(omega*x + phase)", true, period, frequency));
        all.put(
                "damped-cosine",
                of("amplitude*exp(-decay*x)*cos(omega*x + phase)", true, period, "half_life=ln(2)/decay"));
        all.put("logistic", of("height/(1 + exp(-rate*(x - midpoint)))", false));
        all.put("michaelis-menten", of("V*x/(K + x)", false));
        all.put("hill", of("top*" + response, false));
        all.put("dose-response", of("bottom + (top - bottom)*" + response, false, "log_ec50=log10(ec50)"));
        all.put(
                "gaussian",
                of(
                        "amplitude*exp(-(x - centre)^2/(2*width^2))",
                        true,
                        "fwhm=sqrt(8*ln(2))*abs(width)",
                        "area=sqrt(2*pi)*amplitude*abs(width)"));
        all.put(
                "lorentzian",
                of(
                        "amplitude/(1 + ((x - centre)/width)^2)",
                        true,
                        "fwhm=2*abs(width)",
                        "area=pi*amplitude*abs(width)"));
        all.put(
                "pseudo-voigt",
                of(
                        "amplitude*(fraction/(1 + ((x - centre)/width)^2) + (1 - fraction)*exp(-ln(2)*((x - centre)/width)^2))",
                        true,
                        "fwhm=2*abs(width)",
                        "area=amplitude*abs(width)*(fraction*pi + (1 - fraction)*sqrt(pi/ln(2)))"));
        all.put(
                "voigt",
                of(
                        "amplitude*voigt(x - centre, width, gamma)/voigt(0, width, gamma)",
                        true,
                        "fwhm=voigt_fwhm(width, gamma)",
                        "area=amplitude/voigt(0, width, gamma)"));
        all.put(
                "emg",
                of("area*emg(x - centre, width, tail)", true, "mean=centre + tail", "sd=sqrt(width^2 + tail^2)"));
        return Collections.unmodifiableMap(all);
    }

    private static Component of(String shape, boolean offset, String... quoted) {
        return new Component(shape, offset, List.of(quoted));
    }

    boolean takesDoses() {
        return shape.contains("ec50");
    }

    boolean isPeak() {
        return shape.contains("centre");
    }
}
