package dev.bootfit.cli.terminal;

/** How a command ends, other than with 0. Scripts rely on these numbers. */
public final class ExitStatus {
    public static final int OUR_FAULT = 1;
    public static final int BAD_INPUT = 2;
    public static final int NO_FIT = 3;
    public static final int INTERRUPTED = 130;

    private ExitStatus() {}
}
