package dev.bootfit.internal.solve.search;

import dev.bootfit.internal.engine.graph.Node;
import dev.bootfit.internal.engine.random.Xoshiro;
import dev.bootfit.internal.model.problem.Design;
import dev.bootfit.internal.model.problem.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Trial values of the nonlinear parameters: by their roles and the clues in the data where there are any, and else by blind guesses. */
final class Proposals {
    private final Design design;
    private final ParameterRoles roles;
    private final StartGuesses blind;
    private final Xoshiro random;
    private final int[] guessed;
    private final boolean[] isGuessed;
    private final Map<Node, Axis> axes = new HashMap<>();

    /** An axis at every row. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Axis(double[] values, double span) {}

    Proposals(Design design, ParameterRoles roles, StartGuesses blind, int[] guessed, Xoshiro random) {
        this.design = design;
        this.roles = roles;
        this.blind = blind;
        this.guessed = guessed;
        this.random = random;
        isGuessed = new boolean[design.curve.size()];
        for (int j : guessed) isGuessed[j] = true;
    }

    /** New values for all. Places take bumps of one sign, and frequencies take waves, mostly in the order of their strength. */
    void afresh(double[] values, Clues clues) {
        boolean byRole = random.below(5) > 0;
        for (int j : guessed) values[j] = byRole ? next(j) : blind.next(j);
        if (!byRole) return;
        List<Bumps.Bump> bumps = random.below(3) == 0 ? clues.below : clues.above;
        boolean onBumps = random.below(4) > 0;
        List<ParameterRoles.Place> places = new ArrayList<>(roles.places);
        for (int rank = skip(); !places.isEmpty(); rank += 1 + skip()) {
            ParameterRoles.Place place = places.remove(random.below(places.size()));
            if (onBumps && rank < bumps.size()) put(values, place, bumps.get(rank), clues);
        }
        int rank = skip();
        for (ParameterRoles.Frequency frequency : roles.frequencies) {
            if (random.below(3) == 0) rank = random.below(Math.max(1, clues.waves.size()));
            if (rank < clues.waves.size()) put(values, frequency, clues.waves.get(rank));
            rank += 1 + skip();
        }
    }

    /** Changes a part of a point that has done well: one place or frequency goes to what that point left unexplained, or a few values are drawn anew. */
    void vary(double[] values, Clues clues) {
        int movable = roles.places.size() + roles.frequencies.size();
        if (movable == 0 || random.below(3) == 0) {
            int sure = guessed[random.below(guessed.length)];
            for (int j : guessed)
                if (j == sure || random.below(guessed.length) == 0)
                    values[j] = random.below(3) == 0 ? blind.next(j) : next(j);
            return;
        }
        int chosen = random.below(movable);
        if (chosen >= roles.places.size()) {
            if (!clues.waves.isEmpty())
                put(
                        values,
                        roles.frequencies.get(chosen - roles.places.size()),
                        clues.waves.get(Math.min(clues.waves.size() - 1, skip() + skip())));
            return;
        }
        List<Bumps.Bump> bumps = random.below(3) == 0 ? clues.below : clues.above;
        if (!bumps.isEmpty())
            put(values, roles.places.get(chosen), bumps.get(Math.min(bumps.size() - 1, skip() + skip())), clues);
    }

    private int skip() {
        int skipped = 0;
        while (random.below(3) == 0) skipped++;
        return skipped;
    }

    private void put(double[] values, ParameterRoles.Place place, Bumps.Bump bump, Clues clues) {
        double[] axis = axis(place.axis()).values;
        set(
                values,
                place.parameter(),
                (place.added() && random.below(2) == 0 ? -1 : 1) * axis[clues.rows[bump.centre()]]);
        double width = Math.abs(axis[clues.rows[Math.min(clues.rows.length - 1, bump.to())]]
                - axis[clues.rows[Math.max(0, bump.from() - 1)]]);
        for (ParameterRoles.Scale scale : roles.scales)
            if (scale.place() == place.parameter())
                set(values, scale.parameter(), scale.ofDistance().applyAsDouble(width * blind.decades(-0.8, -0.1)));
    }

    private void put(double[] values, ParameterRoles.Frequency frequency, Periodogram.Peak wave) {
        set(values, frequency.parameter(), frequency.ofRate().applyAsDouble(wave.rate()));
        for (int j : roles.phases.keySet()) set(values, j, next(j));
    }

    private void set(double[] values, int j, double value) {
        if (isGuessed[j] && isAllowed(j, value)) values[j] = value;
    }

    private boolean isAllowed(int j, double value) {
        return Double.isFinite(value) && value == design.curve.clip(j, value);
    }

    private double next(int j) {
        double value = byRole(j);
        return isAllowed(j, value) ? value : blind.next(j);
    }

    /** NaN for a parameter that has no role. */
    private double byRole(int j) {
        double sign = random.below(4) == 0 ? -1 : 1;
        Node slope = roles.phases.get(j);
        if (slope != null && slope.isConstant()) return 2 * Math.PI * (random.uniform() - 0.5) / slope.value();
        if (roles.shares.get(j)) return random.uniform();
        for (ParameterRoles.Place place : roles.places) {
            if (place.parameter() == j)
                return (place.added() && random.below(2) == 0 ? -1 : 1)
                        * axis(place.axis()).values[random.below(design.size())];
        }
        for (ParameterRoles.Scale scale : roles.scales) {
            if (scale.parameter() != j) continue;
            Axis axis = axis(scale.axis());
            boolean fromOrigin = scale.place() < 0 && random.below(2) == 0;
            double way = fromOrigin
                    ? Math.abs(axis.values[random.below(design.size())]) * blind.decades(-1.3, 0.5)
                    : axis.span * blind.decades(-2.2, 0.3);
            return sign * scale.ofDistance().applyAsDouble(way);
        }
        return roles.exponents.get(j) ? sign * blind.decades(-0.5, 0.6) : Double.NaN;
    }

    private Axis axis(Node graph) {
        return axes.computeIfAbsent(graph, unused -> {
            double[] values = Problem.unweighted(design)
                    .evaluate(List.of(graph), design.observed, new double[design.curve.size()])[0];
            DoubleSummaryStatistics range =
                    Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
            return new Axis(values, range.getMax() - range.getMin());
        });
    }
}
