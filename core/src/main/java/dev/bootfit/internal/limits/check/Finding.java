package dev.bootfit.internal.limits.check;

import dev.bootfit.internal.limits.residual.Influence;
import dev.bootfit.result.Note;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The result of one check: its P-value, which is NaN if it could not be made, and clauses that say what was seen and what to do. */
public final class Finding {
    /** The limits of a quantity once a failure is allowed for. */
    interface Remedy {
        Reach reach(Influence influence, double level);
    }

    public final String name;
    public final double pValue;
    private final Function<Options, Object> cure;
    final @Nullable Remedy remedy;
    private final Supplier<Note> note;

    private final boolean failed;

    /** Whether it is a failure that the weighing of the noise allows for. */
    final boolean isWeighed;

    private Finding(
            boolean failed,
            boolean isWeighed,
            String name,
            double pValue,
            Supplier<Note> note,
            Function<Options, Object> cure,
            @Nullable Remedy remedy) {
        this.failed = failed;
        this.isWeighed = isWeighed;
        this.name = name;
        this.pValue = pValue;
        this.note = note;
        this.cure = cure;
        this.remedy = remedy;
    }

    static Finding passed(String name, double pValue, Supplier<String> note) {
        return new Finding(
                false, false, name, Math.min(1, pValue), () -> Note.of("passed", note.get()), options -> "", null);
    }

    static Finding notMade(String name, String why) {
        return new Finding(false, false, name, Double.NaN, () -> Note.of("not-checked", why), options -> "", null);
    }

    static Finding failed(
            String name, double pValue, Supplier<Note> note, Function<Options, Object> cure, Remedy remedy) {
        return new Finding(true, false, name, Math.min(1, pValue), note, cure, remedy);
    }

    /** A failure that the weighing of the noise allows for, with any further limits of its own. */
    static Finding ofNoise(
            String name, double pValue, Supplier<Note> note, Function<Options, Object> cure, @Nullable Remedy remedy) {
        return new Finding(true, true, name, Math.min(1, pValue), note, cure, remedy);
    }

    public boolean hasPassed() {
        return !failed;
    }

    public Note note() {
        return note.get();
    }

    /** What to do about a failure, by options that the user's fit can take. It is a part of a {@link Note}. */
    public Object cure(Options options) {
        return cure.apply(options);
    }

    /** A figure for a note, to two digits.  Beyond a million it is only ever a ratio to rounding error. */
    static String figure(double value) {
        return Math.abs(value) <= 1e6
                ? new BigDecimal(value).round(new MathContext(2)).toPlainString()
                : "over a million";
    }
}
