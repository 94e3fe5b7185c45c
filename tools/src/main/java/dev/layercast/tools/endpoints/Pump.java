package dev.layercast.tools.endpoints;

import dev.layercast.io.SampleSource;
import dev.layercast.io.flow.Recorded;
import dev.layercast.io.iq.SampleSink;
import dev.layercast.tools.cli.Interruption;
import dev.layercast.tools.cli.Terminal;
import java.io.IOException;
import java.util.List;
import java.util.OptionalDouble;

/**
 * Moves samples from a source to a sink until they end or the user interrupts. After Ctrl-C the JVM waits for this to be
 * closed, so the command can say what it did.
 */
public final class Pump implements AutoCloseable {
    private static final int BLOCK_SAMPLES = 1 << 14;
    private static final long REDRAW_NANOS = 200_000_000;

    private final Terminal terminal;
    private final OptionalDouble expectedSeconds;
    private final Interruption interruption = new Interruption();

    public Pump(Terminal terminal, OptionalDouble expectedSeconds) {
        this.terminal = terminal;
        this.expectedSeconds = expectedSeconds;
    }

    /** Closes the sink, and returns the seconds of signal that it was given. */
    public double run(SampleSource source, SampleSink sink) throws IOException {
        SampleSource copied = new Recorded(source, sink);
        float[] iq = new float[2 * BLOCK_SAMPLES];
        long samples = 0;
        long shownNanos = System.nanoTime();
        try (sink) {
            while (!interruption.hasHappened()) {
                int count = copied.read(iq);
                if (count < 0) {
                    break;
                }
                samples += count;
                if (System.nanoTime() - shownNanos > REDRAW_NANOS) {
                    shownNanos = System.nanoTime();
                    terminal.show(List.of(terminal.progress(samples / source.sampleRateHz(), expectedSeconds)));
                }
            }
        }
        return samples / source.sampleRateHz();
    }

    @Override
    public void close() {
        interruption.close();
    }
}
