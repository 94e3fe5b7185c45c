package dev.layercast.io.soapy;

import java.util.OptionalLong;

/**
 * Works out how many samples an overflow has cost. SoapySDR says only that there was one, so the length comes from the
 * device's time stamps if it has them, and otherwise from the time that has passed.
 */
final class GapMeter {
    /** A stamp is rounded to a nanosecond, and some modules round it to a sample first. */
    private static final int STAMP_ERROR_SAMPLES = 2;

    private final double samplesPerNano;
    private final int blockSamples;
    private final int samplesKeptAtOverflow;
    private long latestNanos;

    /** What the device has sampled and the reader has not had. */
    private double backlogSamples;

    private OptionalLong expectedStampNanos = OptionalLong.empty();

    /** For a stream that starts at {@code nowNanos}. */
    GapMeter(double sampleRateHz, int blockSamples, int samplesKeptAtOverflow, long nowNanos) {
        samplesPerNano = sampleRateHz / 1e9;
        this.blockSamples = blockSamples;
        this.samplesKeptAtOverflow = samplesKeptAtOverflow;
        latestNanos = nowNanos;
    }

    /**
     * Notes a read, and returns the samples lost before it.
     *
     * @param hadToWait whether the queue was empty, which keeps the backlog in step with the device's clock
     */
    long reading(int sampleCount, boolean afterOverflow, boolean hadToWait, OptionalLong stampNanos, long nowNanos) {
        backlogSamples += (nowNanos - latestNanos) * samplesPerNano;
        latestNanos = nowNanos;
        long lost = 0;
        if (afterOverflow) {
            long byStamp = stampNanos.isPresent() && expectedStampNanos.isPresent()
                    ? Math.round((stampNanos.getAsLong() - expectedStampNanos.getAsLong()) * samplesPerNano)
                    : 0;
            // A module drops whole blocks.
            long blocks = (long) ((backlogSamples - Math.max(sampleCount, samplesKeptAtOverflow)) / blockSamples);
            lost = byStamp > STAMP_ERROR_SAMPLES ? byStamp : Math.max(1, blocks) * blockSamples;
        }
        backlogSamples = hadToWait ? 0 : Math.max(0, backlogSamples - lost - sampleCount);
        expectedStampNanos = stampNanos.isPresent()
                ? OptionalLong.of(stampNanos.getAsLong() + Math.round(sampleCount / samplesPerNano))
                : OptionalLong.empty();
        return lost;
    }

    /** How far the reader is behind the antenna. */
    long backlogSamples() {
        return (long) backlogSamples;
    }
}
