package dev.bootfit.cli.terminal;

import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;

/** Ends a job that has all but filled its heap. The collector would otherwise go on freeing crumbs for hours. */
public final class HeapWatch {
    public static final String MESSAGE =
            "out of memory. Give Java more, as in BOOTFIT_OPTS=-Xmx16g, or use fewer --threads, --replicates or rows";
    private static final long PERIOD_MILLIS = 2000;
    private static final int PERIODS = 3;

    private HeapWatch() {}

    public static void start(Console console) {
        Thread watch = new Thread(() -> watch(console), "bootfit-heap");
        watch.setDaemon(true);
        watch.start();
    }

    private static void watch(Console console) {
        long collecting = 0;
        for (int starved = 0; starved < PERIODS; ) {
            long began = System.nanoTime();
            try {
                Thread.sleep(PERIOD_MILLIS);
            } catch (InterruptedException e) {
                return;
            }
            long total = ManagementFactory.getGarbageCollectorMXBeans().stream()
                    .mapToLong(GarbageCollectorMXBean::getCollectionTime)
                    .sum();
            Runtime runtime = Runtime.getRuntime();
            boolean full = runtime.totalMemory() - runtime.freeMemory() > runtime.maxMemory() / 2;
            starved = full && total - collecting > 0.9e-6 * (double) (System.nanoTime() - began) ? starved + 1 : 0;
            collecting = total;
        }
        console.error(MESSAGE);
        Runtime.getRuntime().halt(ExitStatus.BAD_INPUT);
    }
}
