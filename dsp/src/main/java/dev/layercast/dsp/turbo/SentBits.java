package dev.layercast.dsp.turbo;

import dev.layercast.dsp.Gather;
import dev.layercast.dsp.SoftBits;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Takes the soft bits of what was sent to their slots in a {@link Layout}. Repeats add up, and what is not sent is
 * erased. It goes by slot rather than by soft bit, because reading out of order is faster than writing so.
 */
final class SentBits {
    private final int size;
    private final int[] slots;

    /** The soft bits, then an erased one and a certain one. */
    private final byte[] staged;

    /** For each output of either encoder, the staged bit at every index; empty if the output is hardly sent. */
    private final char[][] sources;

    /** What those tables leave out. */
    private final int[] restSlots;

    private final char[] restSources;
    private final byte[] block;

    /** Sent bit i is bit {@code motherIndices[i]} of the mother codeword. */
    SentBits(Layout layout, int[] motherIndices) {
        if (motherIndices.length >= Character.MAX_VALUE) {
            throw new IllegalArgumentException("a block of " + motherIndices.length + " sent bits is too long");
        }
        size = layout.size;
        block = new byte[size];
        slots = Arrays.stream(motherIndices).map(layout::slotOf).toArray();
        char erased = (char) slots.length;
        char certain = (char) (erased + 1);
        staged = new byte[certain + 1];
        staged[certain] = SoftBits.CERTAIN;
        sources = new char[layout.slots() / size][];
        int[] counts = new int[sources.length + 1];
        Arrays.stream(slots).forEach(slot -> counts[slot / size]++);
        for (int stream = 0; stream < sources.length; stream++) {
            sources[stream] = new char[counts[stream] > size / 5 ? size : 0];
            Arrays.fill(sources[stream], erased);
        }

        int[] filled =
                IntStream.concat(Arrays.stream(slots), layout.paddingSlots()).toArray();
        char[] rest = new char[filled.length];
        int left = 0;
        for (int i = 0; i < filled.length; i++) {
            int slot = filled[i];
            char source = i < slots.length ? (char) i : certain;
            char[] table = slot / size < sources.length ? sources[slot / size] : new char[0];
            if (table.length > 0 && table[slot % size] == erased) {
                table[slot % size] = source;
            } else {
                filled[left] = slot;
                rest[left++] = source;
            }
        }
        restSlots = Arrays.copyOf(filled, left);
        restSources = Arrays.copyOf(rest, left);
    }

    /** Fills an array of {@link Layout#slots} with soft bits. */
    void depuncture(byte[] softBits, byte[] soft) {
        System.arraycopy(softBits, 0, staged, 0, slots.length);
        for (int stream = 0; stream < sources.length; stream++) {
            Gather.bytes(staged, sources[stream], soft, stream * size);
            Arrays.fill(soft, stream * size + sources[stream].length, (stream + 1) * size, (byte) 0);
        }
        for (int i = 0; i < restSlots.length; i++) {
            soft[restSlots[i]] = limited(soft[restSlots[i]] + staged[restSources[i]]);
        }
    }

    /** The same with {@code unit} steps for each step of a soft bit. */
    void depuncture(byte[] softBits, int unit, short[] soft) {
        System.arraycopy(softBits, 0, staged, 0, slots.length);
        Arrays.fill(soft, (short) 0);
        for (int stream = 0; stream < sources.length; stream++) {
            Gather.bytes(staged, sources[stream], block, 0);
            for (int i = 0; i < sources[stream].length; i++) {
                soft[stream * size + i] = (short) (unit * block[i]);
            }
        }
        for (int i = 0; i < restSlots.length; i++) {
            soft[restSlots[i]] += (short) (unit * staged[restSources[i]]);
        }
    }

    /** The other way: a soft bit for each sent bit. */
    void puncture(short[] soft, int unit, byte[] softBits) {
        for (int i = 0; i < slots.length; i++) {
            softBits[i] = limited(soft[slots[i]] / unit);
        }
    }

    private static byte limited(int steps) {
        return (byte) Math.max(-SoftBits.CERTAIN, Math.min(SoftBits.CERTAIN, steps));
    }
}
