package dev.bootfit.internal.engine.strip;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;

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
        } catch (RuntimeException | LinkageError noDiagnostics) {
            return processorHasIt();
        }
    }

    /** For a Java image without the module jdk.management. Every 64-bit ARM processor has it, and Linux lists it for the others. */
    private static boolean processorHasIt() {
        if ("aarch64".equals(System.getProperty("os.arch"))) return true;
        try (InputStream in = new FileInputStream("/proc/cpuinfo")) {
            return new String(in.readNBytes(1 << 14), StandardCharsets.US_ASCII).contains(" fma ");
        } catch (IOException unknown) {
            return false;
        }
    }
}
