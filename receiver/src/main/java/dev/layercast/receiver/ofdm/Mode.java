package dev.layercast.receiver.ofdm;

import dev.layercast.receiver.Bandwidth;
import dev.layercast.receiver.FftSize;
import dev.layercast.receiver.Guard;
import dev.layercast.receiver.Signal;

/** What must be known of a signal to take its FFT. Lengths are in samples at the native rate. */
public record Mode(Bandwidth bandwidth, FftSize fft, Guard guard) {
    public static Mode of(Signal signal) {
        return new Mode(signal.bandwidth(), signal.fft(), signal.guard());
    }

    public int points() {
        return fft.points();
    }

    public int carriers() {
        return fft.carriers();
    }

    public int guardSamples() {
        return fft.points() / guard.divisor();
    }

    public int symbolSamples() {
        return points() + guardSamples();
    }

    public double usefulSeconds() {
        return points() / bandwidth.sampleRateHz();
    }

    public double symbolSeconds() {
        return symbolSamples() / bandwidth.sampleRateHz();
    }

    @Override
    public String toString() {
        return bandwidth.title() + " " + fft + " guard " + guard;
    }
}
