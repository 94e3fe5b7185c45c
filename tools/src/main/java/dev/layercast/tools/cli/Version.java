package dev.layercast.tools.cli;

import dev.layercast.dsp.Kernel;
import java.io.IOException;
import java.io.InputStream;
import java.util.Properties;
import picocli.CommandLine.IVersionProvider;

/** What {@code --version} prints. */
public final class Version implements IVersionProvider {
    /** The project's version, such as 1.2.0. */
    public static String number() throws IOException {
        var properties = new Properties();
        try (InputStream in = Version.class.getResourceAsStream("version.properties")) {
            properties.load(in);
        }
        return String.valueOf(properties.getProperty("version"));
    }

    @Override
    public String[] getVersion() throws IOException {
        return new String[] {
            "layercast " + number(),
            "Java " + Runtime.version() + ", kernel " + Kernel.best().label()
        };
    }
}
