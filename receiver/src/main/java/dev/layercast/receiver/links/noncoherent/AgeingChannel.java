package dev.layercast.receiver.links.noncoherent;

import dev.layercast.dsp.channel.GaussianNoise;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Each antenna's Rayleigh gain at three instants: when it was estimated, and in the two slots. They are drawn together
 * with the correlations of the Jakes spectrum, and anew for each block.
 */
final class AgeingChannel {
    private static final double SLOT_SECONDS = 10e-6;
    private static final double AGE_SECONDS = 1e-3;
    private static final int ARRIVALS = 128;

    private final GaussianNoise source;
    private final boolean moving;

    /** The Cholesky factor of the correlations of the first slot, the second slot and the estimate. */
    private final double[][] factor;

    private final float[][] gains;
    private final float[] fresh;

    AgeingChannel(int antennas, double dopplerHz, SplittableRandom random) {
        source = new GaussianNoise(1, random);
        moving = dopplerHz > 0;
        double slots = correlation(dopplerHz * SLOT_SECONDS);
        double change = Math.sqrt(Math.max(0, 1 - slots * slots));
        double aged = correlation(dopplerHz * AGE_SECONDS);
        double trend =
                change < 1e-6 ? 0 : (correlation(dopplerHz * (AGE_SECONDS + SLOT_SECONDS)) - slots * aged) / change;
        double rest = Math.sqrt(Math.max(0, 1 - aged * aged - trend * trend));
        factor = new double[][] {{1, 0, 0}, {slots, change, 0}, {aged, trend, rest}};
        gains = new float[3][2 * antennas];
        fresh = new float[2 * antennas];
    }

    void draw() {
        for (int column = 0; column < (moving ? 3 : 1); column++) {
            Arrays.fill(fresh, 0);
            source.addTo(fresh, fresh.length / 2);
            for (int instant = column; instant < 3; instant++) {
                for (int i = 0; i < fresh.length; i++) {
                    gains[instant][i] =
                            (column == 0 ? 0 : gains[instant][i]) + (float) (factor[instant][column] * fresh[i]);
                }
            }
        }
    }

    float[] gains(int slot) {
        return gains[slot];
    }

    float[] estimate() {
        return gains[2];
    }

    /** J0(2 pi cycles), as the mean over the angles of arrival. */
    private static double correlation(double cycles) {
        double sum = 0;
        for (int i = 0; i < ARRIVALS; i++) {
            sum += StrictMath.cos(2 * Math.PI * cycles * StrictMath.cos(Math.PI * (i + 0.5) / ARRIVALS));
        }
        return sum / ARRIVALS;
    }
}
