package dev.layercast.receiver.frontend;

import dev.layercast.dsp.Kernel;
import dev.layercast.dsp.samples.SamplePasses;
import java.util.Arrays;

/**
 * The latest samples of a stream, addressed by their number. Lost samples keep their numbers and read as zeros, so that
 * timing holds across a gap, but whole blocks of them take neither time nor room.
 */
public abstract class SampleHistory {
    /** Samples come in blocks of a fixed length, so that nothing depends on how the stream was read. */
    static final int BLOCK = 4096;

    /** It holds this long, and at least this many samples: two of the search's snapshots at four samples for one. */
    private static final double SECONDS = 0.25;

    private static final int LEAST_SAMPLES = 1 << 20;

    private final double rateHz;
    private final float[][] blocks;
    private final Kernel kernel;
    private final SamplePasses passes;

    /** By slot: which block of the stream it holds. */
    private final long[] numbers;

    private long stored;
    private long end;
    private boolean ended;

    SampleHistory(double rateHz, Kernel kernel) {
        this(rateHz, (int) Math.max(LEAST_SAMPLES, SECONDS * rateHz), kernel);
    }

    SampleHistory(double rateHz, int heldSamples, Kernel kernel) {
        this.kernel = kernel;
        passes = new SamplePasses(kernel);
        this.rateHz = rateHz;
        blocks = new float[heldSamples / BLOCK + 3][2 * BLOCK];
        numbers = new long[blocks.length];
    }

    /** Moves {@link #end} on through {@link #append} or {@link #skip}. Returns false once the stream has ended. */
    abstract boolean produce();

    /** How many samples of the source one of these stands for. */
    abstract int decimation();

    /** The frequency in the source at which these samples are centred. */
    abstract double centreHz();

    /** The time in the stream at a position. */
    public abstract double secondsAt(double position);

    final Kernel kernel() {
        return kernel;
    }

    public final double rateHz() {
        return rateHz;
    }

    /** The number of the sample after the last one taken in. */
    public final long end() {
        return end;
    }

    /** How far back a reader may go from the latest sample that it has asked for. */
    final long span() {
        return (blocks.length - 3L) * BLOCK;
    }

    /** Waits for the samples before {@code position}, and returns false if the stream ends first. */
    public final boolean reaches(long position) {
        while (end < position && !ended) {
            ended = !produce();
        }
        return end >= position;
    }

    /** The first position from this one on that is not in a long gap or forgotten; {@link #end} if there is none yet. */
    public final long nextHeld(long position) {
        long index = firstIndexFrom(Math.floorDiv(position, BLOCK));
        return Math.max(position, index == stored ? end : numbers[slot(index)] * BLOCK);
    }

    /** Where the gap begins that a position lies in; 0 if nothing before it is held. */
    final long lastHeld(long position) {
        long index = firstIndexFrom(Math.floorDiv(position - 1, BLOCK)) - 1;
        return index < Math.max(0, stored - blocks.length + 1) ? 0 : (numbers[slot(index)] + 1) * BLOCK;
    }

    /** Whether no long gap lies between two positions. */
    final boolean isWhole(long from, long to) {
        long first = Math.max(0, from) / BLOCK;
        long last = (Math.min(to, end) - 1) / BLOCK;
        long lastIndex = firstIndexFrom(first) + last - first;
        return last < first || (lastIndex < stored && numbers[slot(lastIndex)] == last);
    }

    /** Copies samples, scaling I and Q apart. Those that the history does not hold are zeros. */
    public final void copy(long from, int count, float gainRe, float gainIm, float[] out) {
        reaches(from + count);
        int done = 0;
        for (long index = firstIndexFrom(Math.floorDiv(from, BLOCK)); index < stored; index++) {
            long start = numbers[slot(index)] * BLOCK - from;
            int first = (int) Math.max(0, Math.min(count, start));
            int last = (int) Math.min(count, Math.min(start + BLOCK, end - from));
            if (first >= last) {
                break;
            }
            Arrays.fill(out, 2 * done, 2 * first, 0);
            passes.scale(blocks[slot(index)], (int) (2 * (first - start)), 2 * (last - first), gainRe, out, 2 * first);
            done = last;
        }
        Arrays.fill(out, 2 * done, 2 * count, 0);
        if (gainIm != gainRe) {
            for (int i = 1; i < 2 * count; i += 2) {
                out[i] *= gainIm / gainRe;
            }
        }
    }

    /** A typical magnitude of the samples in a stretch, which a few huge ones do not sway; 0 if all are zeros. */
    public final double level(long from, long to) {
        int stride = (int) Math.max(1, (to - from) / 1024) | 1;
        double logarithms = 0;
        int count = 0;
        for (long index = firstIndexFrom(Math.floorDiv(from, BLOCK)); index < stored; index++) {
            long start = numbers[slot(index)] * BLOCK;
            float[] block = blocks[slot(index)];
            for (int n = (int) Math.max(0, from - start); n < Math.min(BLOCK, Math.min(to, end) - start); n += stride) {
                double size = (double) Math.abs(block[2 * n]) + Math.abs(block[2 * n + 1]);
                if (size >= Float.MIN_NORMAL) {
                    logarithms += Math.getExponent(size);
                    count++;
                }
            }
        }
        return count == 0 ? 0 : Math.scalb(1.0, (int) Math.round(logarithms / count) + 1);
    }

    /** The array to fill for the next {@link #append}. */
    final float[] nextBlock() {
        return blocks[slot(stored)];
    }

    /** Takes in the next block. Only the last of the stream may be short. */
    final void append(int count) {
        numbers[slot(stored++)] = end / BLOCK;
        end += count;
    }

    /** Passes over a gap. */
    final void skip(long blockCount) {
        end += blockCount * BLOCK;
    }

    /** Stored blocks are indexed in their order. This finds the first that is held and has at least this number. */
    private long firstIndexFrom(long number) {
        long low = Math.max(0, stored - blocks.length + 1);
        long high = stored;
        while (low < high) {
            long middle = (low + high) >>> 1;
            if (numbers[slot(middle)] < number) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private int slot(long index) {
        return (int) (index % blocks.length);
    }
}
