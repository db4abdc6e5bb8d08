/**
 * Least-squares fits with Monte Carlo and bootstrap confidence limits. Start at {@link dev.bootfit.fit.Model}.
 *
 * <p>Long runs use vector code if the JVM is started with {@code --add-modules jdk.incubator.vector}.
 */
@SuppressWarnings("requires-automatic") // Hipparchus and fastutil declare no modules.
module dev.bootfit {
    requires hipparchus.core;
    requires hipparchus.fft;
    requires it.unimi.dsi.fastutil.core;
    requires java.management;
    requires org.objectweb.asm;
    requires static jdk.management;
    requires static transitive org.jspecify;

    exports dev.bootfit.data;
    exports dev.bootfit.fit;
    exports dev.bootfit.formula;
    exports dev.bootfit.measure;
    exports dev.bootfit.propagate;
    exports dev.bootfit.resample;
    exports dev.bootfit.result;
    exports dev.bootfit.study;
}
