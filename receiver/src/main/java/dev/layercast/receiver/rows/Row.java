package dev.layercast.receiver.rows;

import dev.layercast.dsp.Cells;
import dev.layercast.dsp.estimate.Correlation;
import java.util.Arrays;

/**
 * One OFDM symbol with its channel and its noise, so that {@code received = channel * sent + noise} with data cells of
 * mean power 1. Whoever makes rows fills the same object again and again; whoever takes them only reads it.
 */
public final class Row {
    /** As a share of the noise: taking it out gains 0.36 dB. */
    private static final double MUCH_ICI = 0.08;

    /** Row 0 starts a super-frame, and any longer frame of the coding. It may be negative. */
    public long number;

    /** When the symbol's useful part begins, counted from the first sample of the stream. */
    public double seconds;

    public final Cells received;
    public final Cells channel;

    /** By carrier, 1 or less: the precision of its cell over {@link #precision}. */
    public final float[] weights;

    /** One over the variance of noise and estimation error together; 0 erases the symbol. */
    public float precision;

    /** The noise on a cell over the channel's mean power. */
    public double noiseToSignal;

    /** The error of the estimate over the channel's mean power; 0 if the channel is known. */
    public double errorToSignal;

    /** The part of {@link #noiseToSignal} that is interference between carriers. */
    public double iciToSignal;

    /** Where the FFT window began, in native samples from the start of the useful part of a path of delay 0. */
    public int windowStart;

    /** Whether the channel is one antenna's, as Layercast's estimator gave it, so that the statistics here describe it. */
    public boolean isRefinable;

    /** The statistics that the estimate assumed. */
    public final Correlation correlation = new Correlation();

    /** Counts up whenever the channel turns out unlike those statistics. */
    public int epoch;

    public Row(int carriers) {
        received = new Cells(carriers);
        channel = new Cells(carriers);
        weights = new float[Cells.padded(carriers)];
        Arrays.fill(weights, 1);
    }

    public void copyFrom(Row other) {
        number = other.number;
        seconds = other.seconds;
        received.copyFrom(other.received, weights.length);
        channel.copyFrom(other.channel, weights.length);
        System.arraycopy(other.weights, 0, weights, 0, weights.length);
        precision = other.precision;
        noiseToSignal = other.noiseToSignal;
        errorToSignal = other.errorToSignal;
        correlation.copyFrom(other.correlation);
        epoch = other.epoch;
        iciToSignal = other.iciToSignal;
        windowStart = other.windowStart;
        isRefinable = other.isRefinable;
    }

    /** Whether cancelling the interference between carriers would gain a third of a decibel or more. */
    public boolean hasMuchIci() {
        return isRefinable && noiseToSignal > 0 && iciToSignal > MUCH_ICI * noiseToSignal;
    }

    /** Whether the signal showed in the symbol. */
    public boolean hasSignal() {
        return precision > 0;
    }
}
