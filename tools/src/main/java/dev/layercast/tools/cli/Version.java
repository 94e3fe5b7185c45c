package dev.layercast.tools.cli;

import dev.layercast.dsp.Kernel;
import java.io.IOException;
import java.io.InputStream;
import java.util.Properties;
import picocli.CommandLine.IVersionProvider;

/** What {@code --version} prints. */
final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() throws IOException {
        var properties = new Properties();
        try (InputStream in = Version.class.getResourceAsStream("version.properties")) {
            properties.load(in);
        }
        return new String[] {
            "layercast " + properties.getProperty("version"),
            "Java " + Runtime.version() + ", kernel " + Kernel.best().label()
        };
    }
}
