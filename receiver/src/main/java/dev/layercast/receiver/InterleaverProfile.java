package dev.layercast.receiver;

import java.io.Serializable;

/**
 * The five numbers that shape the DVB-SH time interleaver (EN 302 583 clause 5.5).
 *
 * @param commonMultiplier 1 to 63
 * @param lateTaps 0 to 48
 * @param slices 1 to 63, sharing the taps that are not late equally
 * @param sliceDistance 0 to 255 SH frames
 * @param nonLateIncrement 0 to 63
 */
public record InterleaverProfile(
        int commonMultiplier, int lateTaps, int slices, int sliceDistance, int nonLateIncrement)
        implements Serializable {
    /** No delay in any branch. DVB-T signals carry this value. */
    public static final InterleaverProfile NONE = new InterleaverProfile(1, 0, 1, 0, 0);

    /** About 0.2 s at 5 MHz, for terrestrial fading. */
    public static final InterleaverProfile SHORT = new InterleaverProfile(5, 48, 1, 0, 0);

    /** About 11 s at 5 MHz, for satellite blockages. */
    public static final InterleaverProfile LONG = new InterleaverProfile(40, 0, 12, 4, 2);

    public InterleaverProfile {
        requireRange("common multiplier", commonMultiplier, 1, 63);
        requireRange("number of late taps", lateTaps, 0, 48);
        requireRange("number of slices", slices, 1, 63);
        requireRange("slice distance", sliceDistance, 0, 255);
        requireRange("non-late increment", nonLateIncrement, 0, 63);
        int earlySlices = lateTaps > 0 ? slices - 1 : slices;
        if (lateTaps < 48 && (earlySlices < 1 || (48 - lateTaps) % earlySlices != 0)) {
            throw new IllegalArgumentException("the interleaver's " + (48 - lateTaps) + " non-late taps do not divide"
                    + " into " + earlySlices + " slices; change the number of slices or of late taps");
        }
    }

    private static void requireRange(String name, int value, int least, int most) {
        if (value < least || value > most) {
            throw new IllegalArgumentException(
                    "the interleaver's " + name + " must be " + least + " to " + most + ", not " + value);
        }
    }

    /** The five numbers with slashes between them. */
    @Override
    public String toString() {
        return commonMultiplier + "/" + lateTaps + "/" + slices + "/" + sliceDistance + "/" + nonLateIncrement;
    }
}
