package dev.bootfit.internal.check;

import dev.bootfit.internal.residual.Influence;
import java.math.BigDecimal;
import java.math.MathContext;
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
    public final String cure;
    final @Nullable Remedy remedy;
    private final Supplier<String> note;

    private Finding(String name, double pValue, Supplier<String> note, String cure, @Nullable Remedy remedy) {
        this.name = name;
        this.pValue = pValue;
        this.note = note;
        this.cure = cure;
        this.remedy = remedy;
    }

    static Finding passed(String name, double pValue, Supplier<String> note) {
        return new Finding(name, Math.min(1, pValue), note, "", null);
    }

    static Finding notMade(String name, String why) {
        return passed(name, Double.NaN, () -> why);
    }

    static Finding failed(String name, double pValue, Supplier<String> note, String cure, Remedy remedy) {
        return new Finding(name, Math.min(1, pValue), note, cure, remedy);
    }

    public boolean hasPassed() {
        return remedy == null;
    }

    public String note() {
        return note.get();
    }

    /** A figure for a note, to two digits. */
    static String figure(double value) {
        return Double.isFinite(value)
                ? new BigDecimal(value).round(new MathContext(2)).toPlainString()
                : "infinitely many";
    }
}
