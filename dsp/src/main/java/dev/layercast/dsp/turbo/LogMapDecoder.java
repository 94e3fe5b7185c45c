package dev.layercast.dsp.turbo;

import static dev.layercast.dsp.turbo.LogMapKernel.WINDOWS;

import dev.layercast.dsp.Gather;
import dev.layercast.dsp.Kernel;
import dev.layercast.dsp.SoftBits;
import java.util.Arrays;

/**
 * The strong turbo decoder: log-MAP in 16 bits, whose extrinsics are true to scale. A window starts from the state
 * costs that its neighbour reached one iteration earlier.
 */
public final class LogMapDecoder extends TurboDecoder {
    private static final int UNIT = LogMapKernel.PER_NAT / SoftBits.PER_NAT;
    /** The cost of every state but 0 at the ends of the block: 125 nats. */
    private static final short IMPOSSIBLE = 2000;

    private final int size;
    private final int outputs;
    private final SentBits sent;
    private final byte[] stage;
    private final byte[] narrow;
    private final LogMapKernel kernel;
    private final char[] interleaver;
    private final char[] deinterleaver;

    /** For every two bytes of the data, their index in {@link #words}. */
    private final int[] order;

    /** What both halves read: see {@link Layout#slots}. Iterating replaces their inputs and keeps the parities. */
    private final short[] soft;

    /** By half: the state costs at the ends of its windows. */
    private final short[][] forward;

    private final short[][] backward;

    // These are in the first encoder's order.
    private final short[] systematic;
    private final short[] secondExtrinsics;

    /** The second half's input before the interleaver; past the block, its tail and padding. */
    private final short[] secondInputs;

    /** The latest extrinsics in their half's order; past the block, zeros. */
    private final short[] output;

    private final short[] allExtrinsics;
    private final short[] words;

    /** Sent bit i is bit {@code motherIndices[i]} of the mother codeword. */
    public LogMapDecoder(TurboCode code, int[] motherIndices, Kernel kernel) {
        super(new Layout(code, WINDOWS, Short.SIZE));
        Trellis trellis = code.trellis();
        size = layout.size;
        outputs = trellis.outputs();
        sent = new SentBits(layout, motherIndices);
        stage = sent.newStage();
        narrow = new byte[layout.slots()];
        this.kernel = kernel == Kernel.VECTOR
                ? new VectorLogMapKernel(trellis, layout.steps)
                : new PlainLogMapKernel(trellis, layout.steps);
        interleaver = layout.interleaver();
        deinterleaver = layout.deinterleaver();
        order = layout.wordOrder();
        soft = new short[layout.slots()];
        forward = new short[2][trellis.states() * WINDOWS];
        backward = new short[2][trellis.states() * WINDOWS];
        systematic = new short[size];
        secondExtrinsics = new short[size];
        secondInputs = new short[size + layout.pastData.length];
        output = new short[secondInputs.length];
        allExtrinsics = new short[soft.length];
        words = new short[size / Short.SIZE];
    }

    @Override
    public void reload(byte[] softBits) {
        sent.depuncture(softBits, stage, narrow, UNIT, soft);
        System.arraycopy(soft, 0, systematic, 0, size);
        for (int i = 0; i < layout.pastData.length; i++) {
            secondInputs[size + i] = soft[outputs * size + layout.pastData[i]];
        }
    }

    /** After decoding: stores the extrinsic of each sent bit, parity included. */
    public void extrinsics(byte[] softBits) {
        for (int half = 0; half < 2; half++) {
            for (int parity = 1; parity < outputs; parity++) {
                run(half, parity);
                System.arraycopy(output, 0, allExtrinsics, (half * outputs + parity) * size, size);
            }
        }
        for (int i = 0; i < size; i++) {
            allExtrinsics[i] = (short) (secondInputs[i] - systematic[i] + secondExtrinsics[i]);
        }
        sent.puncture(allExtrinsics, UNIT, softBits);
    }

    @Override
    void clearPriors() {
        Arrays.fill(secondExtrinsics, (short) 0);
        for (int half = 0; half < 2; half++) {
            Arrays.fill(forward[half], (short) 0);
            Arrays.fill(backward[half], (short) 0);
        }
    }

    @Override
    void runFirst() {
        addToSystematic(secondExtrinsics, soft);
        run(0, 0);
        addToSystematic(output, secondInputs);
    }

    @Override
    void runSecond() {
        Gather.shorts(secondInputs, interleaver, soft, outputs * size);
        run(1, 0);
        Gather.shorts(output, deinterleaver, secondExtrinsics, 0);
    }

    @Override
    int slice() {
        return kernel.slice(secondInputs, secondExtrinsics, words);
    }

    @Override
    void reorder(byte[] data) {
        for (int at = 0; at < (layout.dataBits + 7) / Byte.SIZE; at++) {
            data[at] = (byte) (words[order[at >> 1]] >> (~at & 1) * Byte.SIZE);
        }
    }

    private void run(int half, int wanted) {
        short[] starts = forward[half];
        short[] ends = backward[half];
        System.arraycopy(starts, 0, starts, 1, starts.length - 1);
        System.arraycopy(ends, 1, ends, 0, ends.length - 1);
        for (int at = 0; at < starts.length; at += WINDOWS) {
            starts[at] = at == 0 ? 0 : IMPOSSIBLE;
            ends[at + WINDOWS - 1] = starts[at];
        }
        kernel.run(soft, half * outputs * size, starts, ends, wanted, output);
    }

    private void addToSystematic(short[] extrinsics, short[] sums) {
        short[] channel = systematic;
        for (int i = 0; i < channel.length; i++) {
            sums[i] = (short) (channel[i] + extrinsics[i]);
        }
    }
}
