package dev.layercast.tools.cli;

/** How a command ends. */
public final class ExitStatus {
    public static final int DONE = 0;
    public static final int FAILED = 1;
    public static final int WRONG_USAGE = 2;
    public static final int NO_SIGNAL = 3;

    private ExitStatus() {}
}
