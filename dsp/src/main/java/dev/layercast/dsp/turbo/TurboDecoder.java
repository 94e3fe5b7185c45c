package dev.layercast.dsp.turbo;

import static dev.layercast.dsp.turbo.Bcjr.WINDOWS;

import dev.layercast.dsp.Apart;
import dev.layercast.dsp.Kernel;
import dev.layercast.dsp.SoftBits;
import java.util.Arrays;
import java.util.function.Predicate;

/**
 * Decodes one block at a time, so that each stops as early as it can and no lane waits for another block. A window
 * starts from the state costs that its neighbour reached one iteration earlier. Allocates nothing after
 * {@link #slotsOf}; one thread at a time.
 */
public final class TurboDecoder {
    private static final int UNIT = Bcjr.PER_NAT / SoftBits.PER_NAT;
    private static final short IMPOSSIBLE = 2000;

    /** A CRC-16 catches any three errors, so with fewer weak decisions than this one passed check is enough. */
    private static final int FEW_WEAK = 4;

    /** Decoding has stalled when two iterations leave more than this share of the weak decisions. */
    private static final float STALLED = 0.993f;

    private final TurboCode code;
    private final Metric metric;
    private final int outputs;
    private final int steps;
    private final int size;
    private final Bcjr bcjr;
    private final Runnable slice;
    private final char[] toSecond;
    private final char[] toFirst;
    private final int[] pastData;

    /** Every output of both encoders, one after the other; then a slot for bits that nothing uses. */
    private final short[] slots;

    private final short[][][] soft;
    private final short[][] forward;
    private final short[][] backward;
    private final short[] systematic;
    private final short[] extrinsic;
    private final short[] firstBelief;
    private final short[] secondExtrinsic;
    private final short[] settled;
    private final short[] words;
    private final int[] recentWeak = new int[4];
    private int halfIterations;
    private int weakDecisions;

    public TurboDecoder(TurboCode code, Metric metric, Kernel kernel) {
        this.code = code;
        this.metric = metric;
        Trellis trellis = code.trellis();
        outputs = trellis.outputs();
        steps = (code.dataBits() + trellis.memory() + 16 * WINDOWS - 1) / (16 * WINDOWS) * 16;
        size = steps * WINDOWS;
        if (size > Character.MAX_VALUE) {
            throw new IllegalArgumentException("a block of " + code.dataBits() + " bits is too long");
        }
        Slicer slicer;
        if (kernel == Kernel.PLAIN) {
            bcjr = new PlainBcjr(trellis, metric, steps);
            slicer = Slicer::plain;
        } else {
            bcjr = EightStateBcjr.suits(trellis, metric)
                    ? new EightStateBcjr(steps)
                    : new VectorBcjr(trellis, metric, steps);
            slicer = new VectorSlicer();
        }
        toSecond = new char[size];
        toFirst = new char[size];
        for (int k = 0; k < code.dataBits(); k++) {
            toSecond[place(k)] = (char) place(code.interleaved(k));
            toFirst[place(code.interleaved(k))] = (char) place(k);
        }
        pastData = new int[size - code.dataBits()];
        Arrays.setAll(pastData, i -> place(code.dataBits() + i));
        slots = new short[2 * outputs * size + 1];
        soft = new short[2][outputs][size];
        forward = new short[2][trellis.states() * WINDOWS];
        backward = new short[2][trellis.states() * WINDOWS];
        systematic = new short[size];
        extrinsic = new short[size];
        firstBelief = new short[size];
        secondExtrinsic = new short[size];
        settled = new short[size];
        words = new short[size / 16];
        slice = new Apart(() -> weakDecisions = slicer.slice(firstBelief, secondExtrinsic, words));
    }

    /** Turns places in the mother codeword into the table that {@link #load} takes. It suits any decoder of the code. */
    public int[] slotsOf(int[] motherPlaces) {
        return Arrays.stream(motherPlaces).map(this::slotOf).toArray();
    }

    /** Starts a block. Soft bit i belongs in {@code sentSlots[i]}; repeats add up and what is not sent is erased. */
    public void load(byte[] softBits, int[] sentSlots) {
        reload(softBits, sentSlots);
        forget();
        halfIterations = 0;
    }

    /**
     * Gives the block new soft bits between two iterations, or after {@link #extrinsics}, and keeps what the decoders
     * have told each other.
     */
    public void reload(byte[] softBits, int[] sentSlots) {
        Arrays.fill(slots, (short) 0);
        for (int i = 0; i < sentSlots.length; i++) {
            slots[sentSlots[i]] += (short) (UNIT * softBits[i]);
        }
        for (int stream = 0; stream < 2 * outputs; stream++) {
            for (int i = code.trellis().memory(); i < pastData.length; i++) {
                slots[stream * size + pastData[i]] = UNIT * SoftBits.CERTAIN; // the windows' padding rests in state 0
            }
            System.arraycopy(slots, stream * size, soft[stream / outputs][stream % outputs], 0, size);
        }
        System.arraycopy(slots, 0, systematic, 0, size);
        System.arraycopy(slots, 0, firstBelief, 0, size);
    }

    /**
     * Iterates on the loaded block until {@code check} accepts the decisions, progress stalls or the iterations are
     * spent. Trying a check after every half-iteration gives errors many chances to slip through, so while weak
     * decisions remain it must pass twice in a row.
     *
     * @param data gets the latest decisions, packed with the first bit highest
     */
    public boolean decode(int iterations, Predicate<byte[]> check, byte[] data) {
        boolean passedBefore = false;
        int weak = decide(data);
        for (int half = 0; half < 2 * iterations; half++) {
            recentWeak[half % 4] = weak;
            halfIterate();
            weak = decide(data);
            boolean passed = check.test(data);
            if (passed && (passedBefore || weak < FEW_WEAK || half == 2 * iterations - 1)) {
                return true;
            }
            passedBefore = passed;
            if (half >= 5 && weak > size / 4 && weak > STALLED * recentWeak[(half + 1) % 4]) {
                break;
            }
        }
        return false;
    }

    /**
     * For a block that has settled but fails its check, as it does when a codeword a few bits away is more likely than
     * the one sent. It forces the weakest decisions the other way, one at a time, and iterates again from the start.
     * It suits {@link Metric#MAX_LOG}, whose scaled extrinsics keep the wrong bits weak.
     */
    public boolean decodeNeighbours(int tries, int iterations, Predicate<byte[]> check, byte[] data) {
        System.arraycopy(firstBelief, 0, settled, 0, size);
        add(settled, secondExtrinsic, settled);
        for (int at : pastData) {
            settled[at] = Short.MAX_VALUE;
        }
        for (int i = 0; i < tries; i++) {
            int weakest = 0;
            for (int at = 0; at < size; at++) {
                weakest = Math.abs(settled[at]) < Math.abs(settled[weakest]) ? at : weakest;
            }
            forget();
            System.arraycopy(slots, 0, systematic, 0, size);
            systematic[weakest] = settled[weakest] < 0 ? Bcjr.EXTRINSIC_LIMIT : (short) -Bcjr.EXTRINSIC_LIMIT;
            settled[weakest] = Short.MAX_VALUE;
            if (decode(iterations, check, data)) {
                return true;
            }
        }
        return false;
    }

    /** Whether the latest decisions were all but sure. */
    public boolean hasSettled() {
        return weakDecisions < size / 200;
    }

    /** Runs exactly so many iterations on the loaded block, for codes that carry no check. */
    public void decode(int iterations, byte[] data) {
        for (int half = 0; half < 2 * iterations; half++) {
            halfIterate();
        }
        decide(data);
    }

    /** Half-iterations run on this block so far. */
    public int halfIterations() {
        return halfIterations;
    }

    /**
     * Stores what the rest of the codeword says about each sent bit, parity included, and so ends the block. Only
     * {@link Metric#LOG_MAP} gives extrinsics that are true to scale.
     */
    public void extrinsics(int[] sentSlots, byte[] softBits) {
        if (metric != Metric.LOG_MAP) {
            throw new IllegalStateException("extrinsics need the log-MAP metric");
        }
        for (int encoder = 0; encoder < 2; encoder++) {
            for (int output = 1; output < outputs; output++) {
                run(encoder, output);
                System.arraycopy(extrinsic, 0, slots, (encoder * outputs + output) * size, size);
            }
        }
        Arrays.fill(slots, outputs * size, (outputs + 1) * size, (short) 0);
        for (int i = 0; i < size; i++) {
            slots[i] = (short) (firstBelief[i] - systematic[i] + secondExtrinsic[i]);
        }
        for (int i = 0; i < sentSlots.length; i++) {
            softBits[i] = (byte) Math.max(-SoftBits.CERTAIN, Math.min(SoftBits.CERTAIN, slots[sentSlots[i]] / UNIT));
        }
    }

    private void forget() {
        Arrays.fill(secondExtrinsic, (short) 0);
        for (int encoder = 0; encoder < 2; encoder++) {
            Arrays.fill(forward[encoder], (short) 0);
            Arrays.fill(backward[encoder], (short) 0);
        }
    }

    private void halfIterate() {
        if (halfIterations++ % 2 == 0) {
            add(systematic, secondExtrinsic, soft[0][0]);
            run(0, 0);
            add(systematic, extrinsic, firstBelief);
        } else {
            short[] input = soft[1][0];
            gather(firstBelief, toSecond, input);
            for (int at : pastData) {
                input[at] = slots[outputs * size + at];
            }
            run(1, 0);
            gather(extrinsic, toFirst, secondExtrinsic);
            for (int at : pastData) {
                secondExtrinsic[at] = 0;
            }
        }
    }

    private void run(int encoder, int output) {
        short[] starts = forward[encoder];
        short[] ends = backward[encoder];
        System.arraycopy(starts, 0, starts, 1, starts.length - 1);
        System.arraycopy(ends, 1, ends, 0, ends.length - 1);
        for (int at = 0; at < starts.length; at += WINDOWS) {
            starts[at] = at == 0 ? 0 : IMPOSSIBLE;
            ends[at + WINDOWS - 1] = starts[at];
        }
        bcjr.run(soft[encoder], starts, ends, output, extrinsic);
    }

    private int decide(byte[] data) {
        slice.run();
        int bytes = (code.dataBits() + 7) / 8;
        int at = 0;
        for (int window = 0; at < bytes; window++) {
            for (int word = window; word < words.length && at < bytes; word += WINDOWS) {
                data[at++] = (byte) (words[word] >> 8);
                if (at < bytes) {
                    data[at++] = (byte) words[word];
                }
            }
        }
        data[bytes - 1] &= (byte) (0xFF << (-code.dataBits() & 7));
        return weakDecisions;
    }

    private static void add(short[] a, short[] b, short[] sum) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] = (short) (a[i] + b[i]);
        }
    }

    private static void gather(short[] from, char[] places, short[] to) {
        for (int i = 0; i < to.length; i++) {
            to[i] = from[places[i]];
        }
    }

    private int place(int step) {
        return step % steps * WINDOWS + step / steps;
    }

    private int slotOf(int motherPlace) {
        int period = motherPlace / code.bitsPerPeriod();
        int stream = motherPlace % code.bitsPerPeriod();
        int memory = code.trellis().memory();
        if (period < code.dataBits()) {
            return stream == outputs ? place(code.interleaved(period)) : stream * size + place(period);
        }
        int encoder = (period - code.dataBits()) / memory;
        return stream / outputs == encoder ? stream * size + place(period - encoder * memory) : slots.length - 1;
    }
}
