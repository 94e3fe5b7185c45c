package dev.layercast.dsp.turbo;

import dev.layercast.dsp.Gather;
import dev.layercast.dsp.SoftBits;
import java.util.Arrays;

/**
 * Takes the soft bits of what was sent to their slots in a {@link Layout}. Repeats add up, and what is not sent is
 * erased. A stream is one output of one encoder. Where most of it is sent, the tables go by slot rather than by soft
 * bit, because reading out of order is faster than writing so. Immutable.
 */
final class SentBits {
    private final int size;
    private final int[] slots;

    /** By stream: how many of the sent bits it takes. */
    private final int[] counts;

    /** By stream: the staged bit at every index; empty if half or less of it is sent. */
    private final char[][] sources;

    /** The first bit of each slot that those tables leave out. */
    private final Moves sparse = new Moves();

    /** The further bits of any slot. */
    private final Moves repeats = new Moves();

    private final byte[] zeros;

    /** Staged bits and the slots that they go to. */
    private static final class Moves {
        int[] slots = new int[1];
        char[] sources = new char[1];
        int count;

        void add(int slot, char source) {
            if (count == slots.length) {
                slots = Arrays.copyOf(slots, 2 * count);
                sources = Arrays.copyOf(sources, 2 * count);
            }
            slots[count] = slot;
            sources[count++] = source;
        }
    }

    /** Sent bit i is bit {@code motherIndices[i]} of the mother codeword. */
    SentBits(Layout layout, int[] motherIndices) {
        if (motherIndices.length >= Character.MAX_VALUE) {
            throw new IllegalArgumentException("a block of " + motherIndices.length + " sent bits is too long");
        }
        size = layout.size;
        zeros = new byte[size];
        slots = new int[motherIndices.length];
        counts = new int[layout.slots() / size + 1];
        locate(layout, motherIndices);
        char erased = (char) slots.length;
        sources = new char[counts.length - 1][];
        for (int stream = 0; stream < sources.length; stream++) {
            sources[stream] = new char[2 * counts[stream] > size ? size : 0];
            Arrays.fill(sources[stream], erased);
        }
        boolean[] taken = new boolean[layout.slots()];
        taken[taken.length - 1] = true;
        for (int i = 0; i < slots.length; i++) {
            enter(slots[i], (char) i, taken);
        }
        for (int slot : layout.paddingSlots()) {
            enter(slot, (char) (erased + 1), taken);
        }
    }

    private void locate(Layout layout, int[] motherIndices) {
        for (int i = 0; i < slots.length; i++) {
            slots[i] = layout.slotOf(motherIndices[i]);
            counts[slots[i] / size]++;
        }
    }

    private void enter(int slot, char source, boolean[] taken) {
        if (taken[slot]) {
            repeats.add(slot, source);
        } else if (sources[slot / size].length > 0) {
            sources[slot / size][slot % size] = source;
        } else {
            sparse.add(slot, source);
        }
        taken[slot] = true;
    }

    boolean isSent(int stream) {
        return counts[stream] > 0;
    }

    /** Room in which a decoder's soft bits are staged: they come first, then an erased one and a certain one. */
    byte[] newStage() {
        byte[] stage = new byte[slots.length + 2];
        stage[slots.length + 1] = SoftBits.CERTAIN;
        return stage;
    }

    /** Fills an array of {@link Layout#slots} with soft bits. */
    void depuncture(byte[] softBits, byte[] stage, byte[] soft) {
        placeFirstBits(softBits, stage, soft);
        for (int i = 0; i < repeats.count; i++) {
            soft[repeats.slots[i]] = limited(soft[repeats.slots[i]] + stage[repeats.sources[i]]);
        }
    }

    /** The same with {@code unit} steps for each step of a soft bit. {@code narrow} is room for as many bytes. */
    void depuncture(byte[] softBits, byte[] stage, byte[] narrow, int unit, short[] soft) {
        placeFirstBits(softBits, stage, narrow);
        for (int i = 0; i < soft.length; i++) {
            soft[i] = (short) (unit * narrow[i]);
        }
        for (int i = 0; i < repeats.count; i++) {
            soft[repeats.slots[i]] += (short) (unit * stage[repeats.sources[i]]);
        }
    }

    /** The other way: a soft bit for each sent bit. */
    void puncture(short[] soft, int unit, byte[] softBits) {
        for (int i = 0; i < slots.length; i++) {
            softBits[i] = limited(soft[slots[i]] / unit);
        }
    }

    private void placeFirstBits(byte[] softBits, byte[] stage, byte[] soft) {
        System.arraycopy(softBits, 0, stage, 0, slots.length);
        for (int stream = 0; stream < sources.length; stream++) {
            if (sources[stream].length > 0) {
                Gather.bytes(stage, sources[stream], soft, stream * size);
            } else {
                System.arraycopy(zeros, 0, soft, stream * size, size);
            }
        }
        scatter(stage, sparse.sources, sparse.slots, sparse.count, soft);
    }

    private static void scatter(byte[] stage, char[] sources, int[] slots, int count, byte[] soft) {
        for (int i = 0; i < count; i++) {
            soft[slots[i]] = stage[sources[i]];
        }
    }

    private static byte limited(int steps) {
        return (byte) Math.max(-SoftBits.CERTAIN, Math.min(SoftBits.CERTAIN, steps));
    }
}
