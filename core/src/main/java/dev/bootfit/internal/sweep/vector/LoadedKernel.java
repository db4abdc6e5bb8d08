package dev.bootfit.internal.sweep.vector;

import java.lang.invoke.MethodHandles;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.Map;

/** A kernel's class, loaded once for all the stages that have its code. */
final class LoadedKernel {
    private static final int MOST_KEPT = 1024;
    private static final Map<ByteBuffer, LoadedKernel> LOADED = new LinkedHashMap<>(16, 0.75f, true);

    final Kernel kernel;

    /** Whether C2 has been seen to have compiled it. */
    volatile boolean compiled;

    private LoadedKernel(byte[] code) throws ReflectiveOperationException {
        kernel = (Kernel) MethodHandles.lookup()
                .defineHiddenClass(code, true)
                .lookupClass()
                .getConstructor()
                .newInstance();
    }

    static synchronized LoadedKernel of(byte[] code) throws ReflectiveOperationException {
        LoadedKernel loaded = LOADED.get(ByteBuffer.wrap(code));
        if (loaded == null) {
            if (LOADED.size() >= MOST_KEPT)
                LOADED.remove(LOADED.keySet().iterator().next());
            loaded = new LoadedKernel(code);
            LOADED.put(ByteBuffer.wrap(code), loaded);
        }
        return loaded;
    }
}
