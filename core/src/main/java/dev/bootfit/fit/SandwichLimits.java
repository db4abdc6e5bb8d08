package dev.bootfit.fit;

/**
 * Limits whose standard error takes each point's noise from its own residual, and so holds for noise of any unequal size.
 *
 * @param standardError HC2, or CR2 for clusters
 * @param degreesOfFreedom those of Bell and McCaffrey (2002), for Student's t; they are few when few points carry the estimate
 */
public record SandwichLimits(Interval limits, double standardError, double degreesOfFreedom) {}
