package dev.layercast.receiver.frame;

import dev.layercast.dsp.filter.RaisedCosine;

/**
 * What a receiver must know to find a waveform's frames. A frame is a run of complex symbols (chips, in WCDMA) on
 * root-raised-cosine pulses, and starts with its {@link Beacon}.
 *
 * @param spreading symbols for each symbol of the header; even
 * @param pilotPower of the beacon's pilot, where the frame has a mean of 1
 * @param headerPower of its header
 */
public record FrameFormat(double symbolRateHz, int symbols, int spreading, double pilotPower, double headerPower) {
    /** That of 3GPP TS 25.104 clause 6.8.1. */
    public static final RaisedCosine PULSE = new RaisedCosine(0.22);

    public int beaconSymbols() {
        return FrameHeader.SYMBOLS * spreading;
    }

    public double seconds() {
        return symbols / symbolRateHz;
    }

    /** The whole width of the pulses' spectrum. The noise in it counts towards the C/N. */
    public double occupiedHz() {
        return (1 + PULSE.rollOff()) * symbolRateHz;
    }

    /** Two samples a symbol. */
    public double nativeRateHz() {
        return 2 * symbolRateHz;
    }
}
