package dev.layercast.dsp.viterbi;

import java.util.Arrays;

/**
 * Decodes a short run of unknown bytes between two known ones. A byte is longer than the encoder's memory, so it pins the
 * state: the run starts in one state and ends in another, whatever lies beyond. Allocates nothing; one thread at a time.
 */
public final class PinnedDecoder {
    public static final int MOST_BYTES = 16;

    private static final int MEMORY = ConvolutionalCode.MEMORY;
    private static final int STATES = ConvolutionalCode.STATES;
    private static final int HALF = STATES / 2;
    private static final int BARRED = -1 << 24;

    private final ConvolutionalCode code;
    private final boolean[] sendsX;
    private final boolean[] sendsY;

    /** By the first of a butterfly's two states: 1 or -1 as X and Y are 0 or 1 for an input of 0. */
    private final int[] signX = new int[HALF];

    private final int[] signY = new int[HALF];
    private final long[] decisions = new long[Byte.SIZE * MOST_BYTES + MEMORY];
    private int[] metrics = new int[STATES];
    private int[] next = new int[STATES];

    public PinnedDecoder(ConvolutionalCode code) {
        this.code = code;
        sendsX = new boolean[code.period()];
        sendsY = new boolean[code.period()];
        for (int step = 0; step < code.period(); step++) {
            sendsX[step] = code.sendsX(step);
            sendsY[step] = code.sendsY(step);
        }
        for (int state = 0; state < HALF; state++) {
            signX[state] = 1 - (code.outputs(2 * state) & 2);
            signY[state] = 1 - 2 * (code.outputs(2 * state) & 1);
        }
    }

    /**
     * Replaces the bytes of {@code data} from {@code from} up to {@code to}. Those just before and behind must be right.
     *
     * @param soft the soft bits of all of {@code data}, as they were sent, starting a puncturing period
     */
    public void decode(byte[] soft, byte[] data, int from, int to) {
        int steps = Byte.SIZE * (to - from) + MEMORY;
        int at = (int) code.codedBits((long) Byte.SIZE * from);
        int phase = Byte.SIZE * from % sendsX.length;
        Arrays.fill(metrics, BARRED);
        metrics[data[from - 1] & (STATES - 1)] = 0;
        for (int step = 0; step < steps; step++) {
            int x = sendsX[phase] ? soft[at++] : 0;
            int y = sendsY[phase] ? soft[at++] : 0;
            decisions[step] = advance(x, y);
            phase = phase + 1 == sendsX.length ? 0 : phase + 1;
        }
        int state = (data[to] & 0xFF) >> (Byte.SIZE - MEMORY);
        int bits = 0;
        for (int step = steps - 1; step >= 0; step--) {
            bits = bits >>> 1 | (state & 1) << 7;
            if (step % Byte.SIZE == 0 && from + step / Byte.SIZE < to) {
                data[from + step / Byte.SIZE] = (byte) bits;
            }
            state = state >> 1 | (int) (decisions[step] >>> state & 1) << (MEMORY - 1);
        }
    }

    /** Both generators tap both ends, so the four branches of a butterfly have one metric, and its negative. */
    private long advance(int x, int y) {
        int[] before = metrics;
        int[] after = next;
        long fromUpper = 0;
        for (int state = HALF - 1; state >= 0; state--) {
            int branch = signX[state] * x + signY[state] * y;
            int zero = before[state] + branch - (before[state + HALF] - branch);
            int one = before[state] - branch - (before[state + HALF] + branch);
            after[2 * state] = before[state] + branch - (zero & zero >> 31);
            after[2 * state + 1] = before[state] - branch - (one & one >> 31);
            fromUpper = fromUpper << 2 | (one >>> 31) << 1 | zero >>> 31;
        }
        metrics = after;
        next = before;
        return fromUpper;
    }
}
