package dev.bootfit.internal.engine.sweep.vector;

import java.lang.invoke.MethodHandles;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.Map;

/** A kernel's class, loaded once for all the stages that have its code. */
final class LoadedKernel {
    private static final int MOST_KEPT = 1024;
    private static final Map<ByteBuffer, LoadedKernel> LOADED = new LinkedHashMap<>(16, 0.75f, true);

    /** What C2 has been seen to make of it. */
    enum State {
        WAITING,
        COMPILED,

        /** C2 boxes a vector if it reaches a limit of its inlining within certain operations. It would never compile the code again. */
        BOXED
    }

    final Kernel kernel;
    volatile State state = State.WAITING;

    /** The least that a call allocates before C2 has compiled it: a vector and its array for each operation. */
    private final long uncompiledBytes;

    private LoadedKernel(byte[] code, long uncompiledBytes) throws ReflectiveOperationException {
        this.uncompiledBytes = uncompiledBytes;
        kernel = (Kernel) MethodHandles.lookup()
                .defineHiddenClass(code, true)
                .lookupClass()
                .getConstructor()
                .newInstance();
    }

    static synchronized LoadedKernel of(KernelWriter writer, int width) throws ReflectiveOperationException {
        byte[] code = writer.bytes();
        LoadedKernel loaded = LOADED.get(ByteBuffer.wrap(code));
        if (loaded == null) {
            if (LOADED.size() >= MOST_KEPT)
                LOADED.remove(LOADED.keySet().iterator().next());
            loaded = new LoadedKernel(code, writer.operations() * (32L + 8L * width));
            LOADED.put(ByteBuffer.wrap(code), loaded);
        }
        return loaded;
    }

    /** Notes the bytes that one call allocated. */
    void observe(long bytes) {
        state = bytes == 0 ? State.COMPILED : bytes < uncompiledBytes ? State.BOXED : State.WAITING;
    }
}
