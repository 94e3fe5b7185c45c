package dev.layercast.io.iq;

import dev.layercast.io.bytes.ByteInput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * Tells cf32, cs16, cs8 and cu8 apart by their bytes. A radio signal is near Gaussian, so the top byte of each number
 * gathers round zero, or round 128 if it is unsigned, while lower bytes spread more widely.
 */
final class FormatGuess {
    private static final int WINDOW_BYTES = 1 << 15;
    private static final int WINDOWS = 16;
    private static final int PIPE_WINDOWS = 4;
    private static final int LEAST_PAIRS = 128;

    /** Evenly spread bytes have a mean size of 64. */
    private static final double GATHERED = 52;

    private static final double SPREAD = 58;

    /** Counts for each of the four places in a 32-bit word. */
    private final long[] sumOfSizes = new long[4];

    private final int[] nonZeroWords = new int[2];
    private int words;
    private int plausibleFloats;
    private int bytesNearZero;
    private int bytesNear128;
    private int bytesAbove127;

    private FormatGuess() {}

    /** Looks at places all over a run of a file, or at the start of a pipe. */
    static FormatGuess of(ByteInput in, Layout.Run run) throws IOException {
        var guess = new FormatGuess();
        OptionalLong size = in.sizeBytes();
        long length = Math.min(run.endByte(), size.orElse(Long.MAX_VALUE)) - run.startByte();
        long step = size.isEmpty() ? 0 : (length - WINDOW_BYTES) / (WINDOWS - 1) / Long.BYTES * Long.BYTES;
        for (int i = 0; i < (size.isEmpty() ? PIPE_WINDOWS : WINDOWS); i++) {
            long offset = i * Math.max(WINDOW_BYTES, step);
            if (offset < length) {
                guess.add(in.peek(run.startByte() + offset, (int) Math.min(WINDOW_BYTES, length - offset)));
            }
        }
        return guess;
    }

    /** Whether there was next to nothing but silence to look at. */
    boolean isSilent() {
        return words < 2 * LEAST_PAIRS;
    }

    /** Empty unless the bytes leave little doubt. */
    Optional<SampleFormat> format() {
        if (isSilent()) {
            return Optional.empty();
        }
        // Doubles made from integers look like floats with a zero before each.
        if (Math.min(nonZeroWords[0], nonZeroWords[1]) > words / 8
                && plausibleFloats >= 0.9 * (nonZeroWords[0] + nonZeroWords[1])) {
            return Optional.of(SampleFormat.CF32);
        }
        if (!alike(0, 2) || !alike(1, 3)) {
            return Optional.empty();
        }
        double rare = 0.05 * 4 * words;
        if (size(1) < GATHERED && (size(0) > SPREAD || !alike(0, 1))) {
            return Optional.of(SampleFormat.CS16);
        } else if (bytesAbove127 < rare) {
            return Optional.empty(); // Text, or the magnitude of a signal.
        } else if (size(1) < GATHERED && bytesNear128 < rare) {
            return Optional.of(SampleFormat.CS8);
        } else if (Math.min(size(0), size(1)) > 128 - GATHERED && bytesNearZero < rare) {
            return Optional.of(SampleFormat.CU8);
        }
        return Optional.empty();
    }

    private void add(ByteBuffer bytes) {
        bytes.order(ByteOrder.LITTLE_ENDIAN);
        for (int at = Long.BYTES; at + Long.BYTES <= bytes.limit(); at += Long.BYTES) {
            if (bytes.getLong(at) != bytes.getLong(at - Long.BYTES)) {
                addWord(bytes.getInt(at), 0);
                addWord(bytes.getInt(at + Integer.BYTES), 1);
            }
        }
    }

    private void addWord(int word, int parity) {
        words++;
        float magnitude = Math.abs(Float.intBitsToFloat(word));
        nonZeroWords[parity] += magnitude == 0 ? 0 : 1;
        plausibleFloats += magnitude > 0x1p-40f && magnitude < 0x1p33f ? 1 : 0;
        for (int place = 0; place < 4; place++) {
            byte value = (byte) (word >> 8 * place);
            int size = Math.abs(value);
            sumOfSizes[place] += size;
            bytesNearZero += size < 32 ? 1 : 0;
            bytesNear128 += size > 96 ? 1 : 0;
            bytesAbove127 += value < 0 ? 1 : 0;
        }
    }

    private double size(int place) {
        return (double) sumOfSizes[place] / words;
    }

    private boolean alike(int place, int other) {
        return Math.abs(size(place) - size(other)) <= 0.35 * Math.max(size(place), size(other)) + 0.1;
    }
}
