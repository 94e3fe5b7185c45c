package dev.layercast.receiver.scan;

import dev.layercast.receiver.ofdm.Mode;

/** A signal that has shown the pilots of DVB-T and DVB-SH, at a frequency from the centre of the samples. */
public record Sighting(double offsetHz, Mode mode) {
    public Span span() {
        return Span.around(offsetHz, mode.bandwidth().occupiedHz());
    }
}
