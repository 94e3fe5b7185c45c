package dev.layercast.dsp.channel;

/**
 * Something that happens to a stream sample by sample. The result does not depend on how the stream is cut into calls.
 * Allocates nothing; one thread at a time.
 */
public interface SampleEffect {
    /** Changes the next {@code count} samples, at the start of {@code iq}, in place. */
    void apply(float[] iq, int count);
}
