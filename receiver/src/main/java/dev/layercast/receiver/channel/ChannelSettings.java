package dev.layercast.receiver.channel;

import dev.layercast.io.bytes.Numbers;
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
        double cnDb,
        ChannelProfile profile,
        double dopplerHz,
        double cfoHz,
        double ppm,
        long seed,
        Impairments impairments)
        implements Serializable {
    /** This limit and the next ones lie far beyond any real channel, and only catch mistakes. */
    private static final int LOWEST_CN_DB = -100;

    private static final int LARGEST_DOPPLER_HZ = 10_000;
    private static final int LARGEST_PPM = 10_000;
    private static final int LOWEST_LEVEL_DB = -1000;
    private static final int HIGHEST_LEVEL_DB = 100;

    public ChannelSettings {
        require(cnDb >= LOWEST_CN_DB, "C/N must be at least " + LOWEST_CN_DB + " dB", cnDb);
        requireDoppler(dopplerHz);
        require(Double.isFinite(cfoHz), "the frequency offset must be finite", cfoHz);
        require(Math.abs(ppm) <= LARGEST_PPM, "the clock error must be within " + LARGEST_PPM + " ppm", ppm);
        if (profile != ChannelProfile.AWGN && !impairments.taps().isEmpty()) {
            throw new IllegalArgumentException("taps take the place of a profile; give only one of the two");
        }
    }

    /** With no further impairments. */
    public ChannelSettings(double cnDb, ChannelProfile profile, double dopplerHz, double cfoHz, double ppm, long seed) {
        this(cnDb, profile, dopplerHz, cfoHz, ppm, seed, Impairments.NONE);
    }

    public ChannelSettings withCnDb(double newCnDb) {
        return new ChannelSettings(newCnDb, profile, dopplerHz, cfoHz, ppm, seed, impairments);
    }

    public ChannelSettings withDopplerHz(double newDopplerHz) {
        return new ChannelSettings(cnDb, profile, newDopplerHz, cfoHz, ppm, seed, impairments);
    }

    public ChannelSettings withSeed(long newSeed) {
        return new ChannelSettings(cnDb, profile, dopplerHz, cfoHz, ppm, newSeed, impairments);
    }

    /** The same channel with independent draws for each antenna, counted from 0. The first keeps the seed. */
    public ChannelSettings forAntenna(int antenna) {
        return withSeed(RandomStreams.antennaSeed(seed, antenna));
    }

    public ChannelSettings with(Impairments others) {
        return new ChannelSettings(cnDb, profile, dopplerHz, cfoHz, ppm, seed, others);
    }

    /** What is left after ideal synchronisation: no error of frequency, phase or clock. */
    public ChannelSettings synchronised() {
        return new ChannelSettings(cnDb, profile, dopplerHz, 0, 0, seed, impairments.synchronised());
    }

    /** Whether there is more than one steady path. */
    public boolean hasEchoes() {
        return profile != ChannelProfile.AWGN || !impairments.taps().isEmpty();
    }

    /** The sample rate of the output. */
    public double outRateHz(double inRateHz) {
        Double resampleHz = impairments.resampleHz();
        return resampleHz == null ? inRateHz : resampleHz;
    }

    static void requireDoppler(double dopplerHz) {
        require(
                dopplerHz >= 0 && dopplerHz <= LARGEST_DOPPLER_HZ,
                "the largest Doppler shift must be 0 to " + LARGEST_DOPPLER_HZ + " Hz",
                dopplerHz);
    }

    static void requireLevel(String what, double db) {
        require(
                db >= LOWEST_LEVEL_DB && db <= HIGHEST_LEVEL_DB,
                what + " must be " + LOWEST_LEVEL_DB + " to " + HIGHEST_LEVEL_DB + " dB",
                db);
    }

    static void require(boolean holds, String rule, double value) {
        if (!holds) {
            throw new IllegalArgumentException(rule + ", but was " + Numbers.plain(value));
        }
    }

    static double powerRatio(double db) {
        return StrictMath.pow(10, db / 10);
    }
}
