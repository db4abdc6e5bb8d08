package dev.bootfit.internal.simulate.experiment;

/**
 * How much a study may spend on checks that nobody asked for: half of its other work. Work is counted in fits of one data set in lanes, and never by
 * the clock, so that the result is the same on every machine.
 *
 * @param fits the work that may be spent
 * @param inner the replicates that a repetition needs to show a bias
 */
record CheckBudget(double fits, int inner) {
    /** Starting a study is work too, about that of fitting so many points. It leaves a short study enough checks to be of use. */
    private static final double START = 1.2e7;

    /** The checks and recommended limits of one data set cost about so many fits. */
    private static final double CHECK = 125;

    /** Measures that are shares need no more. */
    private static final long MOST = 10_000;

    static CheckBudget of(StudySetup setup, long repetitions) {
        return new CheckBudget((repetitions + START / setup.data.size()) / 2, setup.innerReplicates);
    }

    /** The repetitions that a pilot run may take to look for a bias, out of half the budget. */
    int pilots(int wanted) {
        return (int) Math.min(wanted, fits / 2 / inner);
    }

    /** Whether enough repetitions could have replicates of their own to say anything. */
    boolean affordsReplicates() {
        return pilots(2) == 2;
    }

    /** The repetitions that can be checked after such a run. Two give the measures their errors, whatever that costs. */
    long repetitions(int pilots, boolean withReplicates) {
        return (long) Math.max(
                2, Math.min(MOST, (fits - (double) pilots * inner) / (CHECK + (withReplicates ? inner : 0))));
    }
}
