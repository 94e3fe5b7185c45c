package dev.layercast.tools.endpoints;

import dev.layercast.io.SampleSource;
import dev.layercast.io.bytes.Numbers;
import dev.layercast.io.iq.Interleaved;
import dev.layercast.io.iq.SampleFormat;
import dev.layercast.io.iq.SampleSink;
import java.io.IOException;
import java.util.List;
import java.util.Locale;

/** Samples that are yet to be written, and the format that they will have. */
public record SampleOutput(String name, SampleFormat format, Pending<SampleSink> sink) {
    /** Writes all of {@code source}, and returns a line that says so. */
    public String write(SampleSource source, Pump pump) throws IOException {
        return write(List.of(source), pump);
    }

    /** The same for channels of one rate, which are interleaved. */
    public String write(List<SampleSource> channels, Pump pump) throws IOException {
        double seconds = pump.run(Interleaved.of(channels), sink.create());
        return String.format(
                Locale.ROOT,
                "wrote %.2f s of %s%s at %s to %s",
                seconds,
                channels.size() == 1 ? "" : channels.size() + " channels of ",
                format,
                Numbers.format(channels.get(0).sampleRateHz(), "sps"),
                name);
    }
}
