package dev.layercast.receiver.pipeline;

/** A slot of the ring between a source and the waveform. */
public final class SampleBlock {
    public static final int MOST_SAMPLES = 16384;

    /** I, Q, I, Q. */
    public final float[] iq = new float[2 * MOST_SAMPLES];

    /** Complex samples, or -1 at the end of the stream. */
    public int count;

    /** Samples that are missing just before these. */
    public long lostBefore;

    /** Those of them that the receiver itself had no room for. */
    public long lostInOverload;
}
