package dev.layercast.dsp.turbo;

import dev.layercast.dsp.Gather;
import dev.layercast.dsp.SoftBits;
import java.util.Arrays;

/**
 * Takes the soft bits of what was sent to their slots in a {@link Layout}. Repeats add up, and what is not sent is
 * erased. It goes by slot rather than by soft bit, because reading out of order is faster than writing so.
 */
final class SentBits {
    private final int size;
    private final int[] slots;

    /** The soft bits, then an erased one and a certain one. */
    private final byte[] staged;

    /** For each output of either encoder, the staged bit at every index; empty if half or less of it is sent. */
    private final char[][] sources;

    /** The first bit of each slot that those tables leave out. */
    private final Moves sparse;

    /** The further bits of any slot. */
    private final Moves repeats;

    private final byte[] block;

    /** Staged bits and the slots that they go to. */
    private static final class Moves {
        final int[] slots;
        final char[] sources;
        int count;

        Moves(int most) {
            slots = new int[most];
            sources = new char[most];
        }

        void add(int slot, char source) {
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
        block = new byte[size];
        slots = new int[motherIndices.length];
        for (int i = 0; i < slots.length; i++) {
            slots[i] = layout.slotOf(motherIndices[i]);
        }
        char erased = (char) slots.length;
        char certain = (char) (erased + 1);
        staged = new byte[certain + 1];
        staged[certain] = SoftBits.CERTAIN;
        sources = new char[layout.slots() / size][];
        int[] counts = new int[sources.length + 1];
        for (int slot : slots) {
            counts[slot / size]++;
        }
        for (int stream = 0; stream < sources.length; stream++) {
            sources[stream] = new char[2 * counts[stream] > size ? size : 0];
        }
        int[] padding = layout.paddingSlots();
        int[] bySlot = new int[layout.slots()];
        Arrays.fill(bySlot, erased);
        var repeated = new Moves(slots.length + padding.length);
        for (int i = 0; i < slots.length + padding.length; i++) {
            int slot = i < slots.length ? slots[i] : padding[i - slots.length];
            char source = i < slots.length ? (char) i : certain;
            if (bySlot[slot] == erased && slot < bySlot.length - 1) {
                bySlot[slot] = source;
            } else {
                repeated.add(slot, source);
            }
        }
        var single = new Moves(slots.length + padding.length);
        for (int stream = 0; stream < sources.length; stream++) {
            tabulate(stream, bySlot, erased, single);
        }
        sparse = single;
        repeats = repeated;
    }

    private void tabulate(int stream, int[] bySlot, char erased, Moves single) {
        for (int i = 0; i < size; i++) {
            char source = (char) bySlot[stream * size + i];
            if (sources[stream].length > 0) {
                sources[stream][i] = source;
            } else if (source != erased) {
                single.add(stream * size + i, source);
            }
        }
    }

    /** Fills an array of {@link Layout#slots} with soft bits. */
    void depuncture(byte[] softBits, byte[] soft) {
        System.arraycopy(softBits, 0, staged, 0, slots.length);
        for (int stream = 0; stream < sources.length; stream++) {
            Gather.bytes(staged, sources[stream], soft, stream * size);
            Arrays.fill(soft, stream * size + sources[stream].length, (stream + 1) * size, (byte) 0);
        }
        scatter(sparse.sources, sparse.slots, sparse.count, staged, soft);
        for (int i = 0; i < repeats.count; i++) {
            soft[repeats.slots[i]] = limited(soft[repeats.slots[i]] + staged[repeats.sources[i]]);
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
        add(sparse, unit, soft);
        add(repeats, unit, soft);
    }

    private void add(Moves moves, int unit, short[] soft) {
        for (int i = 0; i < moves.count; i++) {
            soft[moves.slots[i]] += (short) (unit * staged[moves.sources[i]]);
        }
    }

    private static void scatter(char[] sources, int[] slots, int count, byte[] from, byte[] to) {
        for (int i = 0; i < count; i++) {
            to[slots[i]] = from[sources[i]];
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
