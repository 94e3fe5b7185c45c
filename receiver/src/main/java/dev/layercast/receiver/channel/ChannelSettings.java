package dev.layercast.receiver.channel;

import java.io.Serializable;

/**
 * A simulated channel.
 *
 * @param cnDb mean signal power over the noise power inside the occupied bandwidth; positive infinity for no noise
 * @param profile the echoes and their fading
 * @param dopplerHz the largest Doppler shift; 0 freezes the fading, and {@link ChannelProfile#AWGN} has none
 * @param cfoHz how far the signal is moved up
 * @param ppm the error of the receiver's sample clock; positive gives more samples
 * @param seed fixes the noise and the fading
 */
public record ChannelSettings(
        double cnDb, ChannelProfile profile, double dopplerHz, double cfoHz, double ppm, long seed)
        implements Serializable {
    private static final int LOWEST_CN_DB = -100;
    private static final int LARGEST_DOPPLER_HZ = 10_000;
    private static final int LARGEST_PPM = 10_000;

    public ChannelSettings {
        require(cnDb >= LOWEST_CN_DB, "C/N must be at least " + LOWEST_CN_DB + " dB", cnDb);
        require(
                dopplerHz >= 0 && dopplerHz <= LARGEST_DOPPLER_HZ,
                "the Doppler shift must be 0 to " + LARGEST_DOPPLER_HZ + " Hz",
                dopplerHz);
        require(Double.isFinite(cfoHz), "the frequency offset must be finite", cfoHz);
        require(Math.abs(ppm) <= LARGEST_PPM, "the clock error must be within " + LARGEST_PPM + " ppm", ppm);
    }

    static void require(boolean holds, String rule, double value) {
        if (!holds) {
            throw new IllegalArgumentException(rule + ", but was " + value);
        }
    }
}
