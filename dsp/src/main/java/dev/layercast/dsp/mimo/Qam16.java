package dev.layercast.dsp.mimo;

import dev.layercast.dsp.modulation.Constellation;

/** What every antenna sends. A vector's axes are I and Q of each antenna in turn, and each axis has two bits. */
public final class Qam16 {
    public static final Constellation CONSTELLATION = new Constellation(2, 1);

    private static final float[] LEVELS = {
        CONSTELLATION.level(0), CONSTELLATION.level(1), CONSTELLATION.level(2), CONSTELLATION.level(3)
    };

    private Qam16() {}

    /** The sign is bit 0 of the label, and the magnitude bit 1. */
    public static float level(int label) {
        return LEVELS[label];
    }
}
