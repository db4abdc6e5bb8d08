package dev.bootfit.resample.internal;

/** The plain job: every quantity of a subject, in each replicate. */
public record ValuesJob(Subject subject, Scheme scheme, long seed) implements Job {
    @Override
    public int columns() {
        return subject.names().size();
    }

    @Override
    public int block() {
        return subject.block();
    }

    @Override
    public Worker worker() {
        Engine engine = subject.engine(scheme, false);
        return (first, count, out, at) -> {
            out.put(0, engine.run(seed, first, count), count, at);
            out.put(engine.outcomes(), count, at);
        };
    }
}
