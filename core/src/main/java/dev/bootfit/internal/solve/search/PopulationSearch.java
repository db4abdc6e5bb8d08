package dev.bootfit.internal.solve.search;

import dev.bootfit.internal.engine.random.Xoshiro;
import dev.bootfit.internal.model.problem.Curve;
import dev.bootfit.internal.solve.lanes.LaneFits;
import java.util.function.Consumer;

/**
 * Simulated annealing and differential evolution of the nonlinear parameters, one member to a lane. {@code score} solves
 * for the linear ones and fills in the losses.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
record PopulationSearch(
        Curve curve, int[] guessed, StartGuesses guesses, Xoshiro random, int lanes, Consumer<LaneFits> score) {
    private static final int GENERATIONS = 150;

    void run(boolean annealing, LaneFits members) {
        LaneFits trial = new LaneFits(curve.size(), members.loss.length, false);
        for (int generation = 0; generation < GENERATIONS; generation++) {
            // In units of log χ², so that the schedule suits any data.
            double temperature = annealing ? 0.3 * StrictMath.pow(1e-3, (double) generation / GENERATIONS) : 0;
            for (int lane = 0; lane < lanes; lane++) {
                for (int j = 0; j < curve.size(); j++) trial.values[j][lane] = members.values[j][lane];
                if (annealing) wander(trial, lane);
                else cross(members, trial, lane);
            }
            score.accept(trial);
            for (int lane = 0; lane < lanes; lane++) {
                if (!(StrictMath.log(trial.loss[lane] / members.loss[lane])
                        < -temperature * StrictMath.log(random.uniform()))) continue;
                members.loss[lane] = trial.loss[lane];
                for (int j = 0; j < curve.size(); j++) members.values[j][lane] = trial.values[j][lane];
            }
        }
    }

    private void wander(LaneFits trial, int lane) {
        int j = guessed[random.below(guessed.length)];
        double stretched =
                trial.values[j][lane] * StrictMath.exp(random.normal() * StrictMath.pow(10, -3 * random.uniform()));
        trial.values[j][lane] = random.below(3) == 0 ? guesses.next(j) : curve.clip(j, stretched);
    }

    /** The scheme rand/1/bin of Storn and Price (1997). */
    private void cross(LaneFits members, LaneFits trial, int lane) {
        int[] others = {random.below(lanes), random.below(lanes), random.below(lanes)};
        double weight = 0.4 + 0.5 * random.uniform();
        int certain = guessed[random.below(guessed.length)];
        for (int j : guessed) {
            if (j != certain && random.uniform() > 0.8) continue;
            double value = members.values[j][others[0]]
                    + weight * (members.values[j][others[1]] - members.values[j][others[2]]);
            trial.values[j][lane] = value == curve.clip(j, value) && random.below(10) > 0 ? value : guesses.next(j);
        }
    }
}
