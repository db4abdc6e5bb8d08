package dev.bootfit.internal.engine.sweep;

import dev.bootfit.internal.engine.strip.Layout;
import dev.bootfit.internal.engine.sweep.vector.Stages;
import dev.bootfit.internal.engine.sweep.vector.VectorBody;
import java.lang.ref.WeakReference;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * The one place that chooses between plain loops and generated Vector API code. Both give the same bits.
 *
 * <p>Vector code crawls until C2 has compiled it. So every sweep starts on plain loops; once its shape has done, or is about to do, enough work
 * to repay the trouble, a background thread generates the code, warms it on made-up numbers, and offers it to all sweeps of
 * that shape if it has become the faster. The property {@code bootfit.vector=false} switches this off.
 */
public final class Kernels {
    /** The work, in {@link Tape#cost} times cells, that repays a start on the Vector API: about two seconds of plain loops. */
    private static final long WORTHWHILE = Long.getLong("bootfit.vector.after", 8_000_000_000L);

    /** From then on, a shape needs only this much work of its own. */
    private static final long WORTH_ANOTHER = WORTHWHILE / 10;

    /** Work counts for less in a job that leaves no core free, since the compiler then takes its time from the job. */
    private static final double WORTH_WHEN_CROWDED = 0.3;

    private static final AtomicLong ALL_WORK = new AtomicLong();

    private static final int MOST_SHAPES = 512;
    private static final String MODULE = "jdk.incubator.vector";
    private static final boolean ENABLED = !"false".equals(System.getProperty("bootfit.vector"));
    private static final AtomicLong WAITING = new AtomicLong();
    private static final Deque<Shape> QUEUE = new ArrayDeque<>();
    private static final Map<String, Shape> SHAPES = new LinkedHashMap<>(16, 0.75f, true);

    /** The shapes of programs that call a user's functions. Each lasts only as long as those programs, which hold it and so its key. */
    private static final Map<String, WeakReference<Shape>> PASSING = new WeakHashMap<>();

    private static @Nullable Thread compiler;

    /** The sweeps whose cell bodies differ only in their numbers. */
    static final class Shape {
        @SuppressWarnings("UnusedVariable") // It keeps the shape's entry in a weak map.
        private final String key;

        private final Program program;
        private final int steps;
        private final AtomicLong work = new AtomicLong();
        private final AtomicBoolean asked = new AtomicBoolean();
        private volatile String status = "plain loops: too little work to repay compiling";
        volatile @Nullable VectorBody body;

        private Shape(String key, Program program, int steps) {
            this.key = key;
            this.program = program;
            this.steps = steps;
        }

        /** Notes work done on plain loops. */
        void spend(long cells) {
            credit(cells * steps);
        }

        private void credit(long more) {
            if (asked.get()) return;
            boolean enoughInAll = ALL_WORK.addAndGet(more) >= WORTHWHILE;
            if (work.addAndGet(more) >= WORTH_ANOTHER && enoughInAll && asked.compareAndSet(false, true)) request(this);
        }
    }

    /** The work done before a job began, from which its first replicates show what the rest will need. */
    public static final class Forecast {
        private final Map<Shape, Long> before = new WeakHashMap<>();

        public Forecast() {
            for (Shape shape : shapes()) before.put(shape, shape.work.get());
        }

        /** The work done since then will be done so many more times. If that repays vector code, it is asked for now; a shorter job would only pay for it. */
        public void expect(double times, int threads) {
            double worth = threads < Runtime.getRuntime().availableProcessors() ? 1 : WORTH_WHEN_CROWDED;
            Map<Shape, Double> coming = new LinkedHashMap<>();
            for (Shape shape : shapes())
                coming.put(shape, times * (double) (shape.work.get() - before.getOrDefault(shape, 0L)));
            double all = coming.values().stream().mapToDouble(work -> work).sum();
            if ((double) ALL_WORK.get() + worth * all < (double) WORTHWHILE)
                ALL_WORK.addAndGet((long) ((worth - 1) * all));
            else {
                ALL_WORK.accumulateAndGet(WORTHWHILE, Math::max);
                coming.forEach((shape, work) -> shape.credit((long) Math.min((double) WORTHWHILE, work)));
            }
        }
    }

    private Kernels() {}

    private static List<Shape> shapes() {
        synchronized (SHAPES) {
            List<Shape> all = new ArrayList<>(SHAPES.values());
            for (WeakReference<Shape> passing : PASSING.values()) {
                Shape shape = passing.get();
                if (shape != null) all.add(shape);
            }
            return all;
        }
    }

    static Shape shape(Program program, int steps) {
        String key = (program.along ? "along " : "") + program.plan.shape();
        synchronized (SHAPES) {
            if (!program.calls.isEmpty()) return passingShape(key, program, steps);
            if (SHAPES.size() >= MOST_SHAPES && !SHAPES.containsKey(key))
                SHAPES.remove(SHAPES.keySet().iterator().next());
            return SHAPES.computeIfAbsent(key, unused -> new Shape(key, program, steps));
        }
    }

    /** It is shared only among programs of the same functions, such as a job's threads, so that one model does not keep another alive. */
    private static Shape passingShape(String structure, Program program, int steps) {
        String key =
                structure + program.calls.stream().map(System::identityHashCode).toList();
        WeakReference<Shape> known = PASSING.get(key);
        Shape shape = known == null ? null : known.get();
        if (shape != null) return shape;
        shape = new Shape(key, program, steps);
        // An entry that is only replaced would keep its old key, which nothing holds.
        PASSING.remove(key);
        PASSING.put(key, new WeakReference<>(shape));
        return shape;
    }

    /** A line for each shape that has done much of the work, saying which kernels run it and why. */
    public static List<String> describe() {
        List<Shape> all = shapes();
        long most = all.stream().mapToLong(shape -> shape.work.get()).max().orElse(0);
        return all.stream()
                .filter(shape -> shape.asked.get() || shape.work.get() > most / 10)
                .map(shape -> shape.program.plan.describe() + ": " + shape.status)
                .toList();
    }

    /** Whether any code is being generated or warmed; a benchmark waits for that to end. */
    public static boolean isBusy() {
        return WAITING.get() > 0;
    }

    private static synchronized void request(Shape shape) {
        if (!ENABLED) {
            shape.status = "plain loops: the Vector API is switched off";
            return;
        }
        shape.status = "plain loops: the run ended while vector code was warming up";
        WAITING.incrementAndGet();
        QUEUE.add(shape);
        if (compiler != null) return;
        compiler = new Thread(Kernels::compileAll, "bootfit-kernels");
        compiler.setDaemon(true);
        compiler.start();
    }

    private static void compileAll() {
        int width = vectorWidth();
        for (Shape shape = next(); shape != null; shape = next()) {
            try {
                shape.status =
                        width == 0 ? "plain loops: the module " + MODULE + " is not there" : compile(shape, width);
            } catch (ReflectiveOperationException | RuntimeException | LinkageError | OutOfMemoryError e) {
                shape.status = "plain loops: vector code failed (" + e + ")";
            } finally {
                WAITING.decrementAndGet();
            }
        }
    }

    private static synchronized @Nullable Shape next() {
        Shape shape = QUEUE.poll();
        if (shape == null) compiler = null;
        return shape;
    }

    private static String compile(Shape shape, int width) throws ReflectiveOperationException {
        if (!Stages.supports(shape.program.plan.cell))
            return "plain loops: too large for vector code, or uses a function that has none";
        VectorBody body = new VectorBody(shape.program.plan, width, shape.program.along);
        KernelWarmUp rehearsal = new KernelWarmUp(shape.program, body);
        if (!rehearsal.warm()) return "plain loops: vector code was no faster";
        if (!rehearsal.agrees()) return "plain loops: vector code gave other bits";
        shape.body = body;
        return "Vector API, " + width + " lanes a vector";
    }

    /** The doubles in a vector; 0 if there is no Vector API, or its vectors are wider than a block's padding. */
    static int vectorWidth() {
        try {
            if (ModuleLayer.boot().findModule(MODULE).isEmpty()) {
                // Allowed only to the command line, whose manifest exports this package. It spares the JVM's warning of
                // an incubator module.
                Class.forName("jdk.internal.module.Modules")
                        .getMethod("loadModule", String.class)
                        .invoke(null, MODULE);
            }
            // A named module must read the incubator module before its generated code can link to it.
            Kernels.class
                    .getModule()
                    .addReads(Class.forName(MODULE + ".DoubleVector").getModule());
            Object species = Class.forName(MODULE + ".DoubleVector")
                    .getField("SPECIES_PREFERRED")
                    .get(null);
            int width = (Integer)
                    Class.forName(MODULE + ".VectorSpecies").getMethod("length").invoke(species);
            return width <= Layout.BUNDLE ? width : 0;
        } catch (ReflectiveOperationException | RuntimeException | LinkageError absent) {
            return 0;
        }
    }
}
