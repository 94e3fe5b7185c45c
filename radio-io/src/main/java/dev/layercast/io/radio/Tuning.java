package dev.layercast.io.radio;

import java.util.Locale;

/**
 * How a radio is set to hold a signal.
 *
 * @param centreHz where the radio is tuned, which is where its DC spike lies
 * @param offsetHz how far above that the signal's centre lies
 * @param filterHz the two-sided width of the baseband filter; 0 if the radio chooses its own
 */
public record Tuning(long centreHz, double sampleRateHz, double offsetHz, int filterHz) {
    public Tuning withCentreHz(long hz) {
        return new Tuning(hz, sampleRateHz, offsetHz, filterHz);
    }

    public Tuning withFilterHz(int hz) {
        return new Tuning(centreHz, sampleRateHz, offsetHz, hz);
    }

    @Override
    public String toString() {
        return String.format(
                Locale.ROOT,
                "at %.3f MHz: tuned to %.3f MHz, %.3f Msps%s",
                (centreHz + offsetHz) / 1e6,
                centreHz / 1e6,
                sampleRateHz / 1e6,
                filterHz == 0 ? "" : String.format(Locale.ROOT, ", filter %.2f MHz", filterHz / 1e6));
    }
}
