package dev.layercast.io.radio;

import dev.layercast.io.SampleSource;
import dev.layercast.io.iq.SampleFormat;
import java.io.IOException;
import java.util.Optional;

/** A receiving radio. It starts to stream at the first {@link #read}. Any thread may ask for its state. */
public interface RadioSource extends SampleSource {
    /** Such as {@code HackRF a06063c8234e9251}. */
    String name();

    /** The settings that the radio applies. */
    Tuning tuning();

    /** The simplest format that holds its samples without loss. */
    SampleFormat format();

    /** The gain in force, stage by stage and in words. */
    String gain();

    /** The sum of those stages. */
    double gainDb();

    /** Empty if the radio does not count them. */
    Optional<Shortfalls> overruns();

    /** How far the reader can be behind the antenna before samples are lost. */
    int queueSamples();

    /** Stops the stream and drops what is queued. The next read starts afresh there. Only the reader may call it. */
    void retune(long centreHz) throws IOException;

    @Override
    default double sampleRateHz() {
        return tuning().sampleRateHz();
    }

    @Override
    default boolean isLive() {
        return true;
    }

    @Override
    void close();
}
