package dev.bootfit.study;

/**
 * One estimate in one repetition of an experiment. The estimate and errors are NaN where there are none.
 *
 * @param number counted from 1
 * @param ownError the standard error by your own formula
 */
public record Repetition(
        long number,
        String estimator,
        String quantity,
        double truth,
        double estimate,
        double standardError,
        double ownError) {}
