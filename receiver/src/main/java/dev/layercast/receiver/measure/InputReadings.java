package dev.layercast.receiver.measure;

import dev.layercast.receiver.Shedding;

/** What the source stage has counted. */
public final class InputReadings {
    public volatile double rateHz = Double.NaN;

    /** Samples so far, lost ones included. */
    public volatile long samples;

    /** Samples that the source lost, or that there was no room for. */
    public volatile long dropped;

    public volatile Shedding shedding = Shedding.NOTHING;

    /** The time that the samples so far span. */
    public double seconds() {
        return samples / rateHz;
    }
}
