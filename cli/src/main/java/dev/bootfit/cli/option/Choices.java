package dev.bootfit.cli.option;

import dev.bootfit.fit.Estimator;
import dev.bootfit.resample.IntervalKind;
import dev.bootfit.resample.Resampling;
import java.util.Arrays;
import java.util.Iterator;

/** The library's lists of names, in the form that the help and the shell's completion take them. */
final class Choices {
    private Choices() {}

    static final class OfEstimator implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Estimator.names().iterator();
        }
    }

    static final class OfScheme implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Resampling.names().iterator();
        }
    }

    static final class OfInterval implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Arrays.stream(IntervalKind.values())
                    .map(IntervalKind::toString)
                    .iterator();
        }
    }
}
