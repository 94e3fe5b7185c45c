package dev.layercast.receiver.pipeline;

/** The samples of one source, as a waveform's first stage takes them. */
public interface SampleFeed {
    double rateHz();

    /** Whether its samples are lost unless they are taken in time. */
    default boolean isLive() {
        return false;
    }

    /** Waits for the next block, which stays valid until the next call. */
    SampleBlock next();
}
