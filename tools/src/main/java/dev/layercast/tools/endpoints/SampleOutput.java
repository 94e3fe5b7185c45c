package dev.layercast.tools.endpoints;

import dev.layercast.io.SampleSource;
import dev.layercast.io.bytes.Numbers;
import dev.layercast.io.iq.SampleFormat;
import dev.layercast.io.iq.SampleSink;
import java.io.IOException;
import java.util.Locale;

/** Samples that are yet to be written, and the format that they will have. */
public record SampleOutput(String name, SampleFormat format, Pending<SampleSink> sink) {
    /** Writes all of {@code source}, and returns a line that says so. */
    public String write(SampleSource source, Pump pump) throws IOException {
        double seconds = pump.run(source, sink.create());
        return String.format(
                Locale.ROOT,
                "wrote %.2f s of %s at %s to %s",
                seconds,
                format,
                Numbers.format(source.sampleRateHz(), "sps"),
                name);
    }
}
