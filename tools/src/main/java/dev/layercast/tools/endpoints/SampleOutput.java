package dev.layercast.tools.endpoints;

import dev.layercast.io.SampleSource;
import dev.layercast.io.bytes.Numbers;
import dev.layercast.io.iq.SampleFormat;
import dev.layercast.io.iq.SampleSink;
import dev.layercast.tools.cli.Terminal;
import java.io.IOException;
import java.util.Locale;
import java.util.OptionalDouble;

/** Samples that are yet to be written, and the format that they will have. */
public record SampleOutput(String name, SampleFormat format, Pending<SampleSink> sink) {
    /** Writes all of {@code source}, and returns a line that says so. */
    public String write(SampleSource source, OptionalDouble expectedSeconds, Terminal terminal) throws IOException {
        double seconds = Pump.run(source, sink.create(), expectedSeconds, terminal);
        return String.format(
                Locale.ROOT,
                "wrote %.2f s of %s at %s to %s",
                seconds,
                format,
                Numbers.format(source.sampleRateHz(), "sps"),
                name);
    }
}
