package dev.layercast.dsp.turbo;

/**
 * The loops of {@link LogMapDecoder}, on all windows of a {@link Layout} at once.
 *
 * <p>Metrics are costs: minus the log of a probability, {@link #PER_NAT} to a nat. An array of state costs holds state
 * s of window w at {@code s * WINDOWS + w}.
 */
interface LogMapKernel {
    int WINDOWS = 32;
    int PER_NAT = 16;

    /** The union of two events costs less than the cheaper one, by a quarter of what their difference lacks to this. */
    short CORRECTION_REACH = 42;

    /** Keeps every sum of metrics inside 16 bits. */
    short MOST_EXTRINSIC = 1000;

    /** Dearer than any path. */
    short NO_PATH = 16000;

    /** A posterior smaller than this, 3 nats, is a weak decision. */
    short WEAK = 3 * PER_NAT;

    /**
     * Finds the extrinsics of one output of a constituent code by the forward-backward algorithm.
     *
     * @param soft from {@code base} on, a block for each output: ln P(0)/P(1), with the prior added to output 0
     * @param forward the state costs where each window starts; replaced by those where it ends
     * @param backward the state costs where each window ends; replaced by those where it starts
     */
    void run(short[] soft, int base, short[] forward, short[] backward, int output, short[] extrinsics);

    /**
     * Decides on the sum of {@code a} and {@code b}. Each entry of {@code words} gets 16 steps of one window, the first
     * highest, and they too are laid out in windows.
     *
     * @return how many decisions are weak
     */
    int slice(short[] a, short[] b, short[] words);
}
