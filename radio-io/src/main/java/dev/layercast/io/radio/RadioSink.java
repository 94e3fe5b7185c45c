package dev.layercast.io.radio;

import dev.layercast.io.iq.SampleSink;
import java.io.IOException;
import java.util.Optional;

/**
 * A transmitting radio. It goes on the air once its queue is full, and paces the writer from then on. {@link #close}
 * sends the tail. Any fault, and a shutdown of the JVM, switches the radio off at once; during a shutdown, what is
 * still written is dropped.
 */
public interface RadioSink extends SampleSink {
    /** Such as {@code HackRF a06063c8234e9251}. */
    String name();

    /** The settings that the radio applies. */
    Tuning tuning();

    /** The gain that the radio applies, which is less than was asked for where it has stopped rising. */
    double gainDb();

    /** Known after {@link #close}; empty if the radio does not count them. */
    Optional<Shortfalls> underruns();

    /** How far the writer can be ahead of the antenna. */
    int queueSamples();

    /** Switches off without sending what is queued. Only the writer may call it. */
    void abandon() throws IOException;
}
