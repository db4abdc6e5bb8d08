package dev.bootfit.fit;

/**
 * A test of what the fit assumes, made on its residuals. The manual gives each test and the P-value at which it fails.
 *
 * @param name {@code size}, {@code unequal}, {@code serial}, {@code outlier} or {@code shape}
 * @param pValue the chance of so much evidence if all is as assumed; NaN if the check does not apply, and it then passes
 * @param note what was seen, or why nothing was tested
 */
public record Check(String name, double pValue, boolean passed, String note) {}
