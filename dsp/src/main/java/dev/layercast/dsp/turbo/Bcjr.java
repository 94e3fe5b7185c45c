package dev.layercast.dsp.turbo;

/**
 * The forward-backward algorithm on one constituent code, with the block cut into {@link #WINDOWS} windows that run
 * side by side, one in each vector lane. Their number is fixed so that results do not depend on the vector width.
 *
 * <p>Arrays over the block hold step t of window w at {@code t * WINDOWS + w}, and arrays over states hold state s of
 * window w at {@code s * WINDOWS + w}. Metrics are costs: minus the log of a probability, {@link #PER_NAT} to a nat.
 */
interface Bcjr {
    int WINDOWS = 32;
    int PER_NAT = 16;

    /** Keeps every sum of metrics inside 16 bits. */
    short EXTRINSIC_LIMIT = 1000;

    /** Dearer than any path. */
    short NO_PATH = 16000;

    /**
     * Finds the extrinsics of one output of the code.
     *
     * @param soft for each output, ln P(0)/P(1) at every step; output 0 includes the prior
     * @param forward the state costs where each window starts; replaced by those where it ends
     * @param backward the state costs where each window ends; replaced by those where it starts
     */
    void run(short[][] soft, short[] forward, short[] backward, int output, short[] extrinsic);
}
