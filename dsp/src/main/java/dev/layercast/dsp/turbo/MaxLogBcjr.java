package dev.layercast.dsp.turbo;

/**
 * The max-log recursions of one constituent code in bytes, on all windows of a {@link Layout} at once.
 *
 * <p>Metrics are costs: minus the log of a probability, {@link #PER_NAT} to a nat. An array of state costs holds state
 * s of window w at {@code s * WINDOWS + w}. The array of soft values holds, from {@code base} on, one block after
 * another for each output of the code: ln P(0)/P(1), with the prior added to output 0.
 *
 * <p>Java 17 has no saturating addition, so the limits keep a whole path within a byte: two state costs, an input and
 * two parities add up to 253. A step adds at most one parity to a state's cost. So where only one is sent, the costs
 * are limited before even steps only, and the same sum holds. Every run of steps starts and ends before an even one.
 */
interface MaxLogBcjr {
    int WINDOWS = 64;
    int PER_NAT = 4;

    /** The best state costs 0, and no state more than this. */
    byte MOST_COST = 64;

    byte MOST_INPUT = 63;
    byte MOST_PARITY = 31;

    /** Carries the state costs from step {@code from} up to step {@code to}, and remembers those on the way. */
    void forward(byte[] soft, int base, int from, int to, byte[] costs);

    /** Carries them from {@code from} down to {@code to}, and with the forward costs gives the input's extrinsics. */
    void backward(byte[] soft, int base, int from, int to, byte[] costs, byte[] extrinsics);
}
