package dev.layercast.receiver.tps;

import static dev.layercast.receiver.ofdm.CarrierMap.FRAMES_PER_SUPER_FRAME;
import static dev.layercast.receiver.ofdm.CarrierMap.SYMBOLS_PER_FRAME;
import static dev.layercast.receiver.ofdm.CarrierMap.SYMBOLS_PER_SUPER_FRAME;

import java.util.Arrays;

/** The latest frames that were read, and what those that agree with the newest of them add up to. Allocates nothing. */
final class Evidence {
    /** A wrong message gets a margin this large about once in ten million frames. */
    static final float SURE_NATS = 16;

    /** In frames: eight super-frames. */
    private static final int KEPT = 32;

    // The frames, newest first.
    private final long[] starts = new long[KEPT];
    private final long[] messages = new long[KEPT];
    private final float[] margins = new float[KEPT];
    private int kept;

    /** Which of the frames agree with the newest. */
    private final int[] agreeing = new int[KEPT];

    private int agreeingCount;

    // By frame number. In DVB-T all frames say the same and count as frame 0.
    private final int[] parts = new int[FRAMES_PER_SUPER_FRAME];
    private final int[] counts = new int[FRAMES_PER_SUPER_FRAME];
    private final float[] totals = new float[FRAMES_PER_SUPER_FRAME];

    /** Where the super-frame of a frame starts. */
    static long superFrameStart(long start, long message) {
        return start - (long) SYMBOLS_PER_FRAME * Field.FRAME.in(message);
    }

    /** Whether a frame has the super-frame number that follows from an SH frame that starts at {@code origin}. */
    static boolean isNumberedFrom(long origin, int superFrames, long start, long message) {
        int number = Math.floorMod(Math.floorDiv(start - origin, SYMBOLS_PER_SUPER_FRAME), superFrames);
        return superFrames == 1
                || Field.SH_SUPER_FRAME.in(message) == Messages.superFrameBit(Field.FRAME.in(message), number);
    }

    void clear() {
        kept = 0;
    }

    boolean isEmpty() {
        return kept == 0;
    }

    void add(long start, long message, float marginNats) {
        kept = Math.min(KEPT, kept + 1);
        System.arraycopy(starts, 0, starts, 1, kept - 1);
        System.arraycopy(messages, 0, messages, 1, kept - 1);
        System.arraycopy(margins, 0, margins, 1, kept - 1);
        starts[0] = start;
        messages[0] = message;
        margins[0] = marginNats;
        gather();
    }

    /** How many frames agree with the newest, itself included. They are numbered from 0, newest first. */
    int agreeing() {
        return agreeingCount;
    }

    long start(int index) {
        return starts[agreeing[index]];
    }

    long message(int index) {
        return messages[agreeing[index]];
    }

    /** The {@link Messages#part} of each frame number. The array is used again. */
    int[] parts() {
        return parts;
    }

    /** Whether every parameter is sure and has been read so many times. DVB-T always takes two frames. */
    boolean isComplete(int times) {
        if (!Messages.isSh(messages[0])) {
            return counts[0] >= Math.max(2, times) && totals[0] >= SURE_NATS;
        }
        for (int frame = 0; frame < FRAMES_PER_SUPER_FRAME; frame++) {
            if (counts[frame] < times || totals[frame] < SURE_NATS) {
                return false;
            }
        }
        return true;
    }

    /** The number of the newest frame's super-frame in an SH frame of so many, or -1 while that is not sure. */
    int superFrameNumber(int superFrames) {
        int best = -1;
        float least = Float.POSITIVE_INFINITY;
        float second = least;
        for (int number = 0; number < superFrames; number++) {
            long origin = superFrameStart(starts[0], messages[0]) - (long) number * SYMBOLS_PER_SUPER_FRAME;
            float against = 0;
            for (int i = 0; i < agreeingCount; i++) {
                against += isNumberedFrom(origin, superFrames, start(i), message(i)) ? 0 : margins[agreeing[i]];
            }
            second = Math.min(second, Math.max(least, against));
            if (against < least) {
                least = against;
                best = number;
            }
        }
        return second - least >= SURE_NATS ? best : -1;
    }

    /** Goes back in time until a sure frame on the same grid says something else. A doubtful one counts against. */
    private void gather() {
        Arrays.fill(counts, 0);
        Arrays.fill(totals, 0);
        agreeingCount = 0;
        long grid = superFrameStart(starts[0], messages[0]);
        for (int i = 0; i < kept; i++) {
            if ((superFrameStart(starts[i], messages[i]) - grid) % SYMBOLS_PER_SUPER_FRAME != 0) {
                continue;
            }
            int frame = Messages.isSh(messages[0]) ? Field.FRAME.in(messages[i]) : 0;
            int part = Messages.part(messages[i]);
            if (Messages.common(messages[i]) == Messages.common(messages[0])
                    && (counts[frame] == 0 || part == parts[frame])) {
                parts[frame] = part;
                counts[frame]++;
                totals[frame] += margins[i];
                agreeing[agreeingCount++] = i;
            } else if (margins[i] >= SURE_NATS) {
                return;
            } else {
                totals[frame] -= margins[i];
            }
        }
    }
}
