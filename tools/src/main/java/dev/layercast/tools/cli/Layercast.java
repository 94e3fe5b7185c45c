package dev.layercast.tools.cli;

import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The top of the command line. */
@Command(name = "layercast", mixinStandardHelpOptions = true, versionProvider = Version.class)
public final class Layercast {
    private Layercast() {}

    /** Runs one command and returns its exit status. */
    public static int run(String... arguments) {
        return new CommandLine(new Layercast()).execute(arguments);
    }
}
