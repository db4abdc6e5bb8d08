package dev.bootfit.internal.rows;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;

/**
 * Multiply-and-add: fused where the processor can, and in two roundings where it cannot, since {@link Math#fma} then
 * falls back on {@code BigDecimal}.
 */
public final class Fma {
    /** Whether multiply-and-add is fused. The last bits of results differ between machines that differ in this. */
    public static final boolean FUSED = detect();

    private Fma() {}

    public static double fma(double a, double b, double c) {
        return FUSED ? Math.fma(a, b, c) : a * b + c;
    }

    private static boolean detect() {
        try {
            HotSpotDiagnosticMXBean vm = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
            return Boolean.parseBoolean(vm.getVMOption("UseFMA").getValue());
        } catch (RuntimeException | LinkageError notHotSpot) {
            return false;
        }
    }
}
