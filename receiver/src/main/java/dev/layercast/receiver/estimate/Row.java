package dev.layercast.receiver.estimate;

import dev.layercast.dsp.Cells;
import dev.layercast.dsp.estimate.Correlation;

/** One symbol with its channel estimate. The estimator owns it and changes it with each symbol. */
public final class Row {
    public Cells received;
    public final Cells channel;

    /** By carrier, 1 or less: the precision of its cells over {@link #precision}. */
    public final float[] weights;

    /** What the channel filter was designed for. */
    public final Correlation correlation = new Correlation();

    /** One over the variance of noise and estimation error together; 0 if the symbol was not heard. */
    public float precision;

    /** The noise on a cell, and the error of its estimate, over the channel's mean power. */
    public double noiseToSignal;

    public double errorToSignal;

    /** Counts up whenever the channel turns out unlike what the filter was designed for. */
    public int epoch;

    public Row(int carriers, float[] weights) {
        received = new Cells(carriers);
        channel = new Cells(carriers);
        this.weights = weights;
    }
}
