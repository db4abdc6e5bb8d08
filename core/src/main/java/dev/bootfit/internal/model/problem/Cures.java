package dev.bootfit.internal.model.problem;

import dev.bootfit.result.Note.Term;
import java.util.List;

/** The choices that notes suggest, in the library's words. A front end has its own for each kind of term. */
public final class Cures {
    public static final Term SCALE_ERRORS = new Term("scale-errors", "", "scaled errors");
    public static final Term SIGMA_Y = new Term("sy", "", "sy");
    public static final Term TRIALS = new Term("trials", "", "Data.withTrials");
    public static final Term UNKNOWN = new Term("unknown", "", "an unknown");
    public static final Term CLUSTERS = new Term("cluster", "", "the clusters");

    private static final String FLOOR = "'sqrt(0.1^2+(0.05*fit)^2)'";

    /** A clause. */
    public static final List<Object> STATE_A_FLOOR =
            List.of("state the noise with a floor, as in ", new Term("sy", FLOOR, FLOOR));

    /** The end of a clause that begins "give the series". */
    public static final List<Object> AS_SERIES = List.of(
            " as columns, as in ",
            new Term("y", "A,B", "a joint model"),
            ", or name them with ",
            new Term("sets", "", "labels of sets"));

    private Cures() {}

    public static Term estimator(String name) {
        return new Term("estimator", name, "the estimator " + name);
    }

    /** {@code terms} are parted by commas. */
    public static Term noiseModel(String terms) {
        return new Term("noise-model", terms, "the noise model " + terms);
    }
}
