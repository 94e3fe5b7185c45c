package dev.layercast.dsp.turbo;

import static dev.layercast.dsp.turbo.MaxLogBcjr.MOST_INPUT;

import dev.layercast.dsp.Gather;
import dev.layercast.dsp.Kernel;
import dev.layercast.dsp.NoInline;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.function.Predicate;

/** The fast turbo decoder: max-log with scaled extrinsics, in bytes. */
public final class MaxLogDecoder extends TurboDecoder {
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private final int size;
    private final int secondBase;
    private final MaxLogTables tables;
    private final byte[] stage;

    private final MaxLogConstituent first;
    private final MaxLogConstituent second;

    private final Runnable halve;
    private final Runnable feedFirst;
    private final Runnable feedSecond;
    private final Runnable slice;

    /** What both halves read: see {@link Layout#slots}. Iterating replaces their inputs and keeps the parities. */
    private final byte[] soft;

    // These are in the first encoder's order.
    private final byte[] systematic;
    private final byte[] firstExtrinsics;
    private final byte[] secondExtrinsics;
    private final short[] posteriors;

    /** The second half's input before the interleaver; past the block, its tail and padding. */
    private final byte[] secondInputs;

    /** The second half's extrinsics in its own order; past the block, zeros. */
    private final byte[] output;

    private final byte[] decided;
    private final byte[] weakCounts;

    /** The argument of {@link #halve}. */
    private int halveFrom;

    /** Sent bit i is bit {@code motherIndices[i]} of the mother codeword. */
    public MaxLogDecoder(TurboCode code, int[] motherIndices, Kernel kernel) {
        this(new MaxLogTables(code, motherIndices), kernel);
    }

    public MaxLogDecoder(MaxLogTables tables, Kernel kernel) {
        super(tables.layout);
        this.tables = tables;
        Trellis trellis = tables.trellis;
        size = layout.size;
        secondBase = trellis.outputs() * size;
        stage = tables.sent.newStage();
        soft = new byte[layout.slots()];
        systematic = new byte[size];
        firstExtrinsics = new byte[size];
        secondExtrinsics = new byte[size];
        posteriors = new short[size];
        secondInputs = new byte[size + layout.pastData.length];
        output = new byte[secondInputs.length];
        decided = new byte[size / Byte.SIZE];
        weakCounts = new byte[decided.length];

        MaxLogBcjr bcjr = newBcjr(trellis, kernel);
        first = new MaxLogConstituent(bcjr, soft, 0, trellis.states(), layout.steps);
        second = new MaxLogConstituent(bcjr, soft, secondBase, trellis.states(), layout.steps);
        MaxLogPasses passes = kernel == Kernel.VECTOR ? new VectorMaxLogPasses() : new MaxLogPasses();
        halve = new NoInline(() -> passes.halve(soft, halveFrom, halveFrom + size));
        feedFirst = new NoInline(() -> passes.addPriors(secondExtrinsics, eighths(), systematic, soft));
        feedSecond = new NoInline(() -> passes.addPriors(firstExtrinsics, eighths(), systematic, secondInputs));
        slice = new NoInline(() -> passes.slice(
                isFirstsTurn() ? secondInputs : soft,
                isFirstsTurn() ? secondExtrinsics : firstExtrinsics,
                decided,
                weakCounts));
    }

    private MaxLogBcjr newBcjr(Trellis trellis, Kernel kernel) {
        int sentOutputs = tables.sentOutputs;
        int parities = Integer.bitCount(sentOutputs) - 1;
        int lastOutput = 31 - Integer.numberOfLeadingZeros(sentOutputs);
        if (kernel == Kernel.VECTOR && parities == 1 && VectorOneParityBcjr.suits(trellis, lastOutput)) {
            return new VectorOneParityBcjr(trellis, lastOutput, layout.steps);
        }
        if (kernel == Kernel.VECTOR && parities == 2 && VectorTwoParityBcjr.suits(trellis)) {
            return new VectorTwoParityBcjr(layout.steps);
        }
        return new PlainMaxLogBcjr(trellis, sentOutputs, layout.steps);
    }

    @Override
    public void reload(byte[] softBits) {
        tables.sent.depuncture(softBits, stage, soft);
        for (halveFrom = 0; halveFrom < 2 * secondBase; halveFrom += size) {
            if ((tables.sentOutputs >> halveFrom % secondBase / size & 1) != 0) {
                halve.run();
            }
        }
        System.arraycopy(soft, 0, systematic, 0, size);
        for (int i = 0; i < layout.pastData.length; i++) {
            secondInputs[size + i] = soft[secondBase + layout.pastData[i]];
        }
    }

    /**
     * For a block that has settled but fails its check, as it does when a codeword a few bits away is more likely than
     * the one sent. It forces the weakest decisions the other way, one at a time, and iterates again from the start.
     */
    public boolean decodeNeighbours(int tries, int iterations, Predicate<byte[]> check, byte[] data) {
        for (int at = 0; at < size; at++) {
            posteriors[at] = (short) (4 * systematic[at] + 3 * (firstExtrinsics[at] + secondExtrinsics[at]));
        }
        for (int at : layout.pastData) {
            posteriors[at] = Short.MAX_VALUE;
        }
        for (int i = 0; i < tries; i++) {
            int weakest = 0;
            for (int at = 0; at < size; at++) {
                weakest = Math.abs(posteriors[at]) < Math.abs(posteriors[weakest]) ? at : weakest;
            }
            byte received = systematic[weakest];
            systematic[weakest] = posteriors[weakest] < 0 ? MOST_INPUT : (byte) -MOST_INPUT;
            posteriors[weakest] = Short.MAX_VALUE;
            restart();
            if (decode(iterations, check, data)) {
                return true;
            }
            systematic[weakest] = received;
        }
        return false;
    }

    @Override
    void clearPriors() {
        Arrays.fill(secondExtrinsics, (byte) 0);
        first.clearBorders();
        second.clearBorders();
    }

    @Override
    void runFirst() {
        feedFirst.run();
        first.run(firstExtrinsics);
    }

    @Override
    void runSecond() {
        feedSecond.run();
        Gather.bytes(secondInputs, tables.interleaver, soft, secondBase);
        second.run(output);
        Gather.bytes(output, tables.deinterleaver, secondExtrinsics, 0);
    }

    @Override
    int slice() {
        slice.run();
        int weak = 0;
        for (int i = 0; i < weakCounts.length; i += Long.BYTES) {
            // No count is above 8, so the product has the sum of all eight in its highest byte.
            weak += (int) ((long) LONGS.get(weakCounts, i) * 0x0101010101010101L >>> 56);
        }
        return weak;
    }

    @Override
    void reorder(byte[] data) {
        int[] order = tables.order;
        for (int i = 0; i < order.length; i++) {
            data[i] = decided[order[i]];
        }
    }

    /**
     * The weight of the priors. Max-log overstates them most while they are weak: against a fixed 3/4, a rise from 5/8
     * to 7/8 about halves the failures near the threshold.
     */
    private int eighths() {
        return Math.min(7, 5 + turn() / 4);
    }
}
