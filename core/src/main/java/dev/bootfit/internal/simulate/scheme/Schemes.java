package dev.bootfit.internal.simulate.scheme;

import dev.bootfit.data.InputException;
import dev.bootfit.internal.engine.support.Spelling;
import dev.bootfit.internal.simulate.draw.WildWeights;
import java.util.List;

/** The schemes that have names. */
final class Schemes {
    private static final List<SchemeKind> KNOWN = List.of(
            new ParametricScheme(),
            new CaseScheme(),
            new ResidualScheme("residuals", true),
            new ResidualScheme("raw-residuals", false),
            new WildScheme(WildWeights.RADEMACHER),
            new BlockScheme("block", false),
            new JackknifeScheme(),
            new BlockScheme("stationary", true));

    /** It gives no limits, so a caller who goes through the names does not meet it. */
    private static final SchemeKind PERMUTATION = new PermutationScheme();

    private Schemes() {}

    static SchemeKind named(String name) {
        if (name.equals(PERMUTATION.name())) return PERMUTATION;
        for (SchemeKind kind : KNOWN) if (kind.name().equals(name)) return kind;
        throw new InputException("there is no resampling scheme '" + name + "'; " + Spelling.hint(name, names()));
    }

    static List<String> names() {
        return KNOWN.stream().map(SchemeKind::name).toList();
    }

    /** Refuses a setting that a scheme does not take. {@code subject} names it, with its verb. */
    static void needOption(SchemeKind kind, SchemeKind.Option option, String subject) {
        if (kind.options().contains(option)) return;
        List<String> takers = KNOWN.stream()
                .filter(other -> other.options().contains(option))
                .map(SchemeKind::name)
                .toList();
        throw new InputException(subject + " for the " + String.join(" and ", takers)
                + (takers.size() > 1 ? " schemes" : " scheme") + ", not for " + kind.name());
    }
}
