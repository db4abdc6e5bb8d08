package dev.bootfit.result;

/**
 * A repetition or replicate that gave no result. Its random numbers follow from the seed and its number alone, so it can be run again by itself.
 *
 * @param number counted from 1
 * @param cause in words; for the user's own code, what it threw
 */
public record Failure(long number, String cause) {}
