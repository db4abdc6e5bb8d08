package dev.bootfit.spark;

import dev.bootfit.internal.engine.run.Job;
import dev.bootfit.internal.simulate.replicate.ResamplingJob;
import dev.bootfit.internal.simulate.replicate.Task;
import java.util.Map;
import java.util.OptionalLong;
import java.util.WeakHashMap;

/**
 * Numbers the jobs of a program in the order in which it asks for them, which is the same on the driver and on executors. Jobs may agree
 * in any number of replicates, but never in their place.
 *
 * <p>An executor sees only a block of each earlier job, so nothing is counted that rests on replicates. A job that is asked for again, as in
 * a run to a precision, keeps its number. The further tasks of a simulation, such as its jackknife, go by the number of that simulation.
 * Other threads than the program's own have no order, so their jobs get no number.
 */
final class JobNumbers {
    private final Thread owner = Thread.currentThread();
    private final Map<Job, Long> numbers = new WeakHashMap<>();
    private long count;

    synchronized void meet(Job job) {
        if (Thread.currentThread().equals(owner) && taskOf(job) == Task.VALUES)
            numbers.computeIfAbsent(job, unused -> count++);
    }

    synchronized OptionalLong of(Job job) {
        Long number = numbers.get(withTask(job, Task.VALUES));
        return number == null ? OptionalLong.empty() : OptionalLong.of(number);
    }

    static Task taskOf(Job job) {
        return job instanceof ResamplingJob resampling ? resampling.task() : Task.VALUES;
    }

    static Job withTask(Job job, Task task) {
        return job instanceof ResamplingJob other
                ? new ResamplingJob(other.subject(), other.scheme(), task, other.seed())
                : job;
    }
}
