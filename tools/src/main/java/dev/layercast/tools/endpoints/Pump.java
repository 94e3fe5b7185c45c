package dev.layercast.tools.endpoints;

import dev.layercast.io.SampleSource;
import dev.layercast.io.iq.SampleSink;
import dev.layercast.tools.cli.Interruption;
import dev.layercast.tools.cli.Terminal;
import java.io.IOException;
import java.util.List;
import java.util.OptionalDouble;

/** Moves samples from a source to a sink until they end or the user interrupts. */
public final class Pump {
    private static final int BLOCK_SAMPLES = 1 << 14;
    private static final long REDRAW_NANOS = 200_000_000;

    private Pump() {}

    /** Closes the sink, and returns the seconds of signal that it was given. */
    public static double run(SampleSource source, SampleSink sink, OptionalDouble expectedSeconds, Terminal terminal)
            throws IOException {
        float[] iq = new float[2 * BLOCK_SAMPLES];
        long samples = 0;
        long shownNanos = System.nanoTime();
        try (var interruption = new Interruption();
                sink) {
            for (int count = source.read(iq); count >= 0 && !interruption.hasHappened(); count = source.read(iq)) {
                if (source.samplesLostBeforeRead() > 0) {
                    sink.markGap(source.samplesLostBeforeRead());
                }
                sink.write(iq, count);
                samples += count;
                if (System.nanoTime() - shownNanos > REDRAW_NANOS) {
                    shownNanos = System.nanoTime();
                    terminal.show(List.of(terminal.progress(samples / source.sampleRateHz(), expectedSeconds)));
                }
            }
        }
        return samples / source.sampleRateHz();
    }
}
